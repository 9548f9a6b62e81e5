package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Undoes what editors and the clipboard do to a setting. */
public final class PastedText {
    // Byte-order marks (also one that was read as Latin-1), zero-width and direction marks, the DOS end of file.
    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}|ï»¿|\\x1A\\z");
    private static final Pattern LINE_END = Pattern.compile("\\R");
    private static final Pattern BLANKS = Pattern.compile("[\\h\\n]+");
    private static final Pattern MISDECODED = Pattern.compile("[\\x00\\x{FFFD}]");

    private PastedText() {}

    /** The text with plain line feeds and without invisible characters. Refuses oversized or misdecoded text. */
    public static String clean(String text) {
        if (text.length() > Settings.MAX_TEXT_CHARS) {
            throw new IllegalArgumentException("the text has " + text.length() + " characters and the limit is "
                    + Settings.MAX_TEXT_CHARS + "; remove what the job does not need");
        }
        // A name pasted with its accents as separate characters must match the same name typed in an alarm.
        String composed = Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFC);
        String clean = LINE_END.matcher(composed).replaceAll("\n");
        for (Line line : Line.split(clean)) {
            if (MISDECODED.matcher(line.text()).find()) {
                throw line.error(
                        Text.quote(line.text()) + " was read in the wrong encoding; save it as UTF-8, or paste it");
            }
        }
        return clean;
    }

    /** Whether two names differ only in letter case, or in the curl that an editor gives an apostrophe. */
    public static boolean isSameName(String first, String second) {
        return first.replace('’', '\'').equalsIgnoreCase(second.replace('’', '\''));
    }

    /** Strips blanks of every kind from the ends, and leaves one space for each run of them inside. */
    public static String squeeze(String text) {
        return BLANKS.matcher(text).replaceAll(" ").strip();
    }
}
