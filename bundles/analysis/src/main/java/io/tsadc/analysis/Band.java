package io.tsadc.analysis;

import io.tsadc.analysis.internal.text.FrequencyRange;
import io.tsadc.analysis.internal.text.Line;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A named range of frequencies. */
public record Band(String name, double lowHz, double highHz) {
    private static final int MAX_BANDS = 64;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_-]{0,31}");
    private static final Pattern NAMED = Pattern.compile("(?i)([^ =:]+)(?: ?[=:] ?| )(" + FrequencyRange.REGEX + ")");

    /** Refuses a name that cannot be part of a metric name, and edges that do not rise from 0 Hz or more. */
    public Band {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("the band name " + Text.quote(name)
                    + " cannot be part of a metric name; use up to 32 letters, digits, _ and -");
        }
        if (!(lowHz >= 0 && lowHz < highHz && Double.isFinite(highHz))) {
            throw new IllegalArgumentException("the band from " + Text.number(lowHz) + " to " + Text.number(highHz)
                    + " Hz is empty; write the lower frequency first");
        }
    }

    /**
     * Reads {@code bands}: entries such as {@code low 10-100}, one a line or separated by semicolons.
     *
     * @throws IllegalArgumentException if an entry is wrong, repeats a name or reaches above half of {@code rateHz}
     */
    public static List<Band> parseList(String text, double rateHz) {
        return parseList(text, rateHz, Integer.MAX_VALUE);
    }

    /** The same for a job whose window is known. It also refuses {@code 1.000-2.000} if 1 to 2 Hz makes no sense. */
    public static List<Band> parseList(String text, double rateHz, int samples) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return Line.readEntries(text, MAX_BANDS, line -> {
            Matcher entry = NAMED.matcher(line);
            if (!entry.matches()) {
                throw new IllegalArgumentException(
                        Text.quote(line) + " is not a band; write a one-word name and a range in Hz, like: low 10-100");
            }
            Band band = parse(entry.group(1), entry.group(2), rateHz, samples);
            if (!names.add(band.name)) {
                throw new IllegalArgumentException(
                        "the band name " + Text.quote(band.name) + " is used twice; rename one of them");
            }
            return band;
        });
    }

    /**
     * Reads {@code envelope.band}: one range such as {@code 2000-4000}.
     *
     * @throws IllegalArgumentException if the range is wrong or reaches above half of {@code rateHz}
     */
    public static Optional<Band> parseEnvelope(String text, double rateHz) {
        return parseEnvelope(text, rateHz, Integer.MAX_VALUE);
    }

    /** The same for a job whose window is known. */
    public static Optional<Band> parseEnvelope(String text, double rateHz, int samples) {
        return Line.readEntries(text, 1, range -> parse("envelope", range, rateHz, samples)).stream()
                .findFirst();
    }

    private static Band parse(String name, String text, double rateHz, int samples) {
        // A caller that does not know the rate passes the largest number.
        double binHz = rateHz < Double.MAX_VALUE ? rateHz / samples : 0;
        Band band = FrequencyRange.parse(name, text, rateHz, binHz);
        if (band.highHz > rateHz / 2) {
            throw new IllegalArgumentException(Text.number(band.highHz) + " Hz is above " + Text.number(rateHz / 2)
                    + " Hz, half the sampling rate; lower the band or raise the rate");
        }
        return band;
    }
}
