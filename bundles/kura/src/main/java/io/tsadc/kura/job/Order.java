package io.tsadc.kura.job;

/** A window that somebody has asked for. */
public enum Order {
    SUMMARY,
    WITH_WAVEFORM
}
