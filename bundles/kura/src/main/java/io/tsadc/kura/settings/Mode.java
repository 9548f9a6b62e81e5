package io.tsadc.kura.settings;

/** When a job samples. */
public enum Mode {
    INTERVAL,
    CRON,
    MANUAL,
    CONTINUOUS,
    TRIGGERED
}
