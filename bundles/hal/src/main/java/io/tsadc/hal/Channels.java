package io.tsadc.hal;

import io.tsadc.hal.config.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lists of channels such as {@code 0-3, 5}. */
public final class Channels {
    private static final Pattern ITEM = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");
    private static final int HIGHEST = 23;

    private Channels() {}

    /**
     * Returns the channels in the order given. Commas or spaces separate them, and a span may run downwards.
     *
     * @throws TsadcException if the list is empty or malformed, repeats a channel, or has one that neither board has
     */
    public static List<Integer> parse(String text) {
        Set<Integer> channels = new LinkedHashSet<>();
        String tight = text.replaceAll("[\\h\\v]+", " ").strip().replaceAll(" ?[-\u2013] ?", "-");
        for (String item : tight.split("[, ]+", -1)) {
            Matcher span = ITEM.matcher(item);
            if (!span.matches()) {
                throw TsadcException.badParameter(
                        Text.quote(text) + " is not a list of channels: use numbers and spans, such as 0-3,5");
            }
            int first = channel(span.group(1));
            int last = span.group(2) == null ? first : channel(span.group(2));
            for (int i = 0; i <= Math.abs(last - first); i++) {
                int channel = first + i * Integer.signum(last - first);
                if (!channels.add(channel)) {
                    throw TsadcException.badParameter(
                            "channel " + channel + " is twice in " + Text.quote(text) + ": name each channel once");
                }
            }
        }
        return List.copyOf(channels);
    }

    private static int channel(String digits) {
        int channel = Integer.parseInt(digits);
        if (channel > HIGHEST) {
            throw TsadcException.badParameter(
                    "channel " + channel + " does not exist: use 0 to 15 on an ADC16, or 0 to 23 on an ADC24");
        }
        return channel;
    }
}
