package io.tsadc.kura.run;

/** A window that somebody has asked for. */
public enum CaptureRequest {
    SUMMARY,
    WITH_WAVEFORM
}
