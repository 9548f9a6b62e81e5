package io.tsadc.kura.publish;

import io.tsadc.telemetry.Kind;

/** What a message is worth when the queue is full, from the first to be dropped to the last. */
public enum Priority {
    /** A waveform of a job that sends one with every window. */
    ROUTINE_WAVEFORM(Kind.WAVEFORM),
    SUMMARY(Kind.SUMMARY),
    /** A waveform that was requested, or that belongs to an alarm. */
    WANTED_WAVEFORM(Kind.WAVEFORM),
    /** A gap, a skipped capture or the end of a run. */
    EVENT(Kind.EVENT),
    /** What a measurement has seen, such as a dip. */
    MEASUREMENT_EVENT(Kind.EVENT),
    STATUS(Kind.STATUS),
    /** An alarm or its clear. */
    ALARM(Kind.EVENT);

    private final Kind kind;

    Priority(Kind kind) {
        this.kind = kind;
    }

    Kind kind() {
        return kind;
    }
}
