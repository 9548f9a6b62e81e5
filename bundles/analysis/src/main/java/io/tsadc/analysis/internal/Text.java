package io.tsadc.analysis.internal;

/** The old home of {@code quote}. */
public final class Text {
    private Text() {}

    public static String quote(String text) {
        return io.tsadc.hal.config.Text.quote(text).replace('\'', '"');
    }
}
