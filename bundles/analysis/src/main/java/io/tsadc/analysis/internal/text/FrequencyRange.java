package io.tsadc.analysis.internal.text;

import io.tsadc.analysis.Band;
import io.tsadc.hal.config.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a range such as {@code 10-1000} or {@code 800 Hz - 1.2 kHz}. */
public final class FrequencyRange {
    private static final String EDGE =
            "((?:\\d{1,3}(?:[.,'’ ]\\d{3})+(?:[.,]\\d+)?|(?:\\d*[.,])?\\d+)(?:e\\d+)?) ?(k?hz|k)?";

    /** Matches a range whose blanks are single spaces, if letter case is ignored. */
    public static final String REGEX = EDGE + " ?(?:[-–—−]|\\.\\.|to) ?" + EDGE;

    private static final Pattern RANGE = Pattern.compile("(?i)" + REGEX);
    // A tone spreads over four bins, and below three it overlaps its mirror image.
    private static final int LEAST_WIDTH_BINS = 4;
    private static final int LOWEST_BIN = 3;

    private FrequencyRange() {}

    /**
     * Reads the range as a band with this name, or throws an {@link IllegalArgumentException}.
     *
     * @param binHz the rate divided by the samples, which shows whether {@code 1.000-2.000} can mean 1 to 2 Hz
     */
    public static Band parse(String name, String text, double rateHz, double binHz) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new IllegalArgumentException(Text.quote(text) + " is not a range in Hz; write it like 2000-4000");
        }
        String highUnit = range.group(4) == null ? "Hz" : range.group(4);
        double highHz = hertz(range.group(3), highUnit);
        double lowHz = hertz(range.group(1), range.group(2) == null ? highUnit : range.group(2));
        boolean inKilohertz = !highUnit.equalsIgnoreCase("Hz");
        if (range.group(2) == null && inKilohertz && lowHz >= highHz) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is ambiguous; give both ends a unit, like 500 Hz - 2 kHz");
        }
        boolean tooNarrow = highHz - lowHz < LEAST_WIDTH_BINS * binHz && 1000 * highHz <= rateHz / 2;
        if (!inKilohertz && (lowHz >= highHz || highHz < LOWEST_BIN * binHz || tooNarrow)) {
            Numbers.refuseIfAmbiguous(
                    "the job cannot measure " + Text.number(lowHz) + " to " + Text.number(highHz) + " Hz, and",
                    range.group(3));
        }
        return new Band(name, lowHz, highHz);
    }

    private static double hertz(String number, String unit) {
        return Numbers.parse("the frequency", number) * (unit.equalsIgnoreCase("Hz") ? 1 : 1000);
    }
}
