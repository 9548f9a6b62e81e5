package io.tsadc.cli.ctl;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value of {@code -a}. The vendor's help counts channels from 1, and its library from 0. A pair that starts on an
 * odd number can only be the former, so both are understood.
 */
final class Pair {
    private static final Pattern FORM = Pattern.compile("(\\d{1,2})(?:(?:\\h*[-,\u2013]\\h*|\\h+)(\\d{1,2}))?");

    private Pair() {}

    /** Returns the two channels, counted from 0. */
    static List<Integer> parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches()) {
            int first = Integer.parseInt(form.group(1));
            if (form.group(2) == null || Integer.parseInt(form.group(2)) == first + 1) {
                return List.of(first & ~1, first | 1);
            }
        }
        throw TsadcException.badParameter(Text.quote(text)
                + " is not a pair: use two neighbours, such as 0-1, 1-2 or 3,4; or use -s for any channels");
    }
}
