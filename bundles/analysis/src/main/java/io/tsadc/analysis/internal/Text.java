package io.tsadc.analysis.internal;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Undoes what editors and the clipboard do to a setting, and quotes it safely in messages. */
public final class Text {
    private static final int MAX_CHARACTERS = 65_536;
    private static final int MAX_QUOTED = 80;
    // Byte-order marks (also one that was read as Latin-1), zero-width and direction marks, the DOS end of file.
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}|ï»¿|\\x1A\\z");
    private static final Pattern LINE_END = Pattern.compile("\\R");
    private static final Pattern BLANKS = Pattern.compile("[\\h\\n]+");
    private static final Pattern MISDECODED = Pattern.compile("[\\x00\\x{FFFD}]");

    private Text() {}

    /** The text with plain line feeds and without invisible characters. Refuses oversized or misdecoded text. */
    public static String clean(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new IllegalArgumentException("the text has " + text.length() + " characters and the limit is "
                    + MAX_CHARACTERS + "; remove what the job does not need");
        }
        // A name pasted with its accents as separate characters must match the same name typed in an alarm.
        String composed = Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFC);
        String clean = LINE_END.matcher(composed).replaceAll("\n");
        for (Line line : Line.split(clean)) {
            if (MISDECODED.matcher(line.text()).find()) {
                throw line.error(quote(line.text()) + " was read in the wrong encoding; save it as UTF-8, or paste it");
            }
        }
        return clean;
    }

    /** Strips blanks of every kind from the ends, and leaves one space for each run of them inside. */
    static String squeeze(String text) {
        return BLANKS.matcher(text).replaceAll(" ").strip();
    }

    /** The text in quotes, cut short and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return '"' + shown.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
    }
}
