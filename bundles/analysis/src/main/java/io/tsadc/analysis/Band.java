package io.tsadc.analysis;

import io.tsadc.analysis.internal.FrequencyRange;
import io.tsadc.analysis.internal.Line;
import io.tsadc.analysis.internal.Numbers;
import io.tsadc.analysis.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
            throw new IllegalArgumentException("the band from " + Numbers.format(lowHz) + " to "
                    + Numbers.format(highHz) + " Hz is empty; write the lower frequency first");
        }
    }

    /**
     * Reads {@code bands}: entries such as {@code low 10-100}, one a line or separated by semicolons.
     *
     * @throws IllegalArgumentException if an entry is wrong, repeats a name or reaches above half of {@code rateHz}
     */
    public static List<Band> parseList(String text, double rateHz) {
        List<Band> bands = new ArrayList<>();
        for (Line line : Line.entries(text, MAX_BANDS)) {
            Matcher entry = NAMED.matcher(line.text());
            if (!entry.matches()) {
                throw line.error(Text.quote(line.text())
                        + " is not a band; write a one-word name and a range in Hz, like: low 10-100");
            }
            Band band = line.read(ignored -> parse(entry.group(1), entry.group(2), rateHz));
            if (bands.stream().anyMatch(other -> other.name.equalsIgnoreCase(band.name))) {
                throw line.error("the band name " + Text.quote(band.name) + " is used twice; rename one of them");
            }
            bands.add(band);
        }
        return List.copyOf(bands);
    }

    /**
     * Reads {@code envelope.band}: one range such as {@code 2000-4000}.
     *
     * @throws IllegalArgumentException if the range is wrong or reaches above half of {@code rateHz}
     */
    public static Optional<Band> parseEnvelope(String text, double rateHz) {
        return Line.entries(text, 1).stream()
                .findFirst()
                .map(line -> line.read(range -> parse("envelope", range, rateHz)));
    }

    private static Band parse(String name, String text, double rateHz) {
        Band band = FrequencyRange.parse(name, text);
        if (band.highHz > rateHz / 2) {
            throw new IllegalArgumentException(Numbers.format(band.highHz) + " Hz is above "
                    + Numbers.format(rateHz / 2) + " Hz, half the sampling rate; lower the band or raise the rate");
        }
        return band;
    }
}
