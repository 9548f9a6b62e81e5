package io.tsadc.acquisition;

import io.tsadc.hal.TsadcException;

/** A capture ended early. Nothing is ever spliced on after a loss. */
public final class CaptureException extends TsadcException {
    private final transient Frames goodFrames;

    public CaptureException(TsadcException cause, Frames goodFrames) {
        super(cause.code(), String.valueOf(cause.getMessage()), cause);
        this.goodFrames = goodFrames;
    }

    /** Returns the frames from before the failure, which may be none. */
    public Frames goodFrames() {
        return goodFrames;
    }
}
