package io.tsadc.telemetry;

import java.util.Locale;

/** The kinds of message. Each has its own sequence numbers. */
public enum Kind {
    SUMMARY,
    WAVEFORM,
    EVENT,
    STATUS;

    /** Returns the name that messages and topics carry. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
