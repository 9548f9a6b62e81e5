package io.tsadc.cli.request;

import java.io.IOException;

/** The gateway answered a request, but not with 200. */
public final class RefusedRequestException extends IOException {
    private final int code;

    RefusedRequestException(int code, String message) {
        super(message);
        this.code = code;
    }

    public int code() {
        return code;
    }
}
