package io.tsadc.hal;

import java.util.Locale;

/** Where samples come from. */
public enum Source {
    HARDWARE,
    SIMULATOR;

    /** Returns the name that messages carry. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
