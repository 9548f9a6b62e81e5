package io.tsadc.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Makes a job's name safe as one level of an MQTT topic. One wildcard in a topic blocks Kura's queue for good. */
public final class TopicLevel {
    private static final int MAX_BYTES = 128;
    private static final int KEPT_CODE_POINTS = 20;
    private static final int DIGEST_BYTES = 16;
    private static final String UNSAFE_ASCII = "+#/$\\%";

    private TopicLevel() {}

    /**
     * Returns the name with each unsafe character written as {@code %2F} or, beyond ASCII, {@code %u00A0}. The empty
     * name becomes {@code %}. A result over 128 bytes is cut and ends in {@code %~} and a digest of the whole.
     * Different names give different levels.
     */
    public static String of(String name) {
        StringBuilder escaped = new StringBuilder();
        name.codePoints().forEach(codePoint -> append(escaped, codePoint));
        String level = escaped.toString();
        byte[] bytes = level.getBytes(UTF_8);
        if (bytes.length > MAX_BYTES) {
            String start = level.substring(0, level.offsetByCodePoints(0, KEPT_CODE_POINTS));
            return start + "%~" + HexFormat.of().formatHex(sha256(bytes), 0, DIGEST_BYTES);
        }
        return level.isEmpty() ? "%" : level;
    }

    private static void append(StringBuilder level, int codePoint) {
        boolean printableAscii = codePoint > ' ' && codePoint < 0x7f;
        if (printableAscii ? UNSAFE_ASCII.indexOf(codePoint) < 0 : Character.isLetterOrDigit(codePoint)) {
            level.appendCodePoint(codePoint);
            return;
        }
        for (char unit : Character.toChars(codePoint)) {
            level.append(unit < 0x80 ? String.format("%%%02X", (int) unit) : String.format("%%u%04X", (int) unit));
        }
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
