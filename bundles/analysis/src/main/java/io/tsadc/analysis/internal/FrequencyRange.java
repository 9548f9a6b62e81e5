package io.tsadc.analysis.internal;

import io.tsadc.analysis.Band;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a range such as {@code 10-1000} or {@code 800 Hz - 1.2 kHz}. */
public final class FrequencyRange {
    private static final String EDGE = "((?:\\d*[.,])?\\d+(?:e\\d+)?) ?(k?hz|k)?";

    /** Matches a range whose blanks are single spaces, if letter case is ignored. */
    public static final String REGEX = EDGE + " ?(?:[-–—−]|\\.\\.|to) ?" + EDGE;

    private static final Pattern RANGE = Pattern.compile("(?i)" + REGEX);

    private FrequencyRange() {}

    /** Reads the range as a band with this name, or throws an {@link IllegalArgumentException}. */
    public static Band parse(String name, String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(Text.quote(text) + " is not a range in Hz; write it like 2000-4000");
        }
        String highUnit = range.group(4) == null ? "Hz" : range.group(4);
        double highHz = hertz(range.group(3), highUnit);
        double lowHz = hertz(range.group(1), range.group(2) == null ? highUnit : range.group(2));
        if (range.group(2) == null && !highUnit.equalsIgnoreCase("Hz") && lowHz >= highHz) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is ambiguous; give both ends a unit, like 500 Hz - 2 kHz");
        }
        return new Band(name, lowHz, highHz);
    }

    private static double hertz(String number, String unit) {
        return Numbers.TYPED.parse("the frequency", number) * (unit.equalsIgnoreCase("Hz") ? 1 : 1000);
    }
}
