package io.tsadc.wire;

/** Bytes that are not what Kura writes, or that exceed a limit. The message is one line for the user. */
public final class WireException extends Exception {
    private static final int MAX_QUOTED_CHARS = 60;

    WireException(String message) {
        super(message);
    }

    WireException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Makes foreign text fit for a one-line message on a terminal. */
    static String quote(String text) {
        String start = text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
        return "'" + start.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}
