package io.tsadc.hal.config;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The ways to write a unit, and its multiples. Any other unit fits only itself. */
final class Units {
    private record Spelling(String base, BigDecimal factor, Pattern pattern) {
        Spelling(String base, String factor, String regex) {
            this(base, new BigDecimal(factor), Pattern.compile("(?iu)" + regex));
        }
    }

    // Letter case counts only in the prefixes m and M. Nothing has both, so that a slip cannot pass for the other.
    private static final String MILLI = "(?-i:m)";
    private static final String MEGA = "(?-i:M)";
    private static final String OHM = "(ohms?|r|Ω|\u2126)";
    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("Hz", "1", "hz"),
            new Spelling("Hz", "1e3", "khz|k"),
            new Spelling("Hz", "1e6", MEGA + "hz"),
            new Spelling("V", "1e-3", MILLI + "v"),
            new Spelling("V", "1", "v( ?(ac|dc|rms))?|volts?"),
            new Spelling("V", "1e3", "kv"),
            new Spelling("A", "1e-3", MILLI + "a"),
            new Spelling("A", "1", "a|amps?"),
            new Spelling("A", "1e3", "ka"),
            new Spelling("W", "1", "w|watts?"),
            new Spelling("W", "1e3", "kw"),
            new Spelling("W", "1e6", MEGA + "w"),
            new Spelling("VA", "1", "va"),
            new Spelling("VA", "1e3", "kva"),
            new Spelling("VA", "1e6", MEGA + "va"),
            new Spelling("var", "1", "var"),
            new Spelling("var", "1e3", "kvar"),
            new Spelling("var", "1e6", MEGA + "var"),
            new Spelling("Wh", "1", "wh"),
            new Spelling("Wh", "1e3", "kwh"),
            new Spelling("Wh", "1e6", MEGA + "wh"),
            new Spelling("ohms", "1", OHM),
            new Spelling("ohms", "1e3", "k" + OHM + "?"),
            new Spelling("s", "1e-6", "[uµμ]s"),
            new Spelling("s", "1e-3", "ms|msec"),
            new Spelling("s", "1", "s|secs?|seconds?"),
            new Spelling("s", "60", "mins?|minutes?"),
            new Spelling("s", "3600", "h|hours?"),
            new Spelling("bytes", "1", "b|bytes?"),
            new Spelling("bytes", "1e3", "kb"),
            new Spelling("bytes", "1e6", "mb"),
            new Spelling("bytes", "1e9", "gb"),
            new Spelling("bytes", "1024", "kib"),
            new Spelling("bytes", "1048576", "mib"),
            new Spelling("bytes", "1073741824", "gib"),
            new Spelling("r/min", "1", "rpm|(r|rev|u)?/min"),
            new Spelling("%", "1", "%|percent"),
            new Spelling("degrees", "1", "[°º]|deg|degrees?"),
            new Spelling("°C", "1", "[°º]? ?c|℃|deg ?c"));
    private static final Map<String, String> BY_WORD_OF_KEY = Map.of(
            "hz", "Hz", "ms", "ms", "volts", "V", "wh", "Wh", "ohms", "ohms", "percent", "%", "deg", "degrees", "bytes",
            "bytes", "ppm", "ppm");

    private Units() {}

    static String ofKey(String key) {
        String[] words = key.toLowerCase(Locale.ROOT).split("\\.", -1);
        return BY_WORD_OF_KEY.getOrDefault(words[words.length - 1], words[0].equals("wh") ? "Wh" : "");
    }

    static boolean isKnown(String unit) {
        return SPELLINGS.stream().anyMatch(one -> one.pattern.matcher(unit).matches());
    }

    /** Returns the size of a unit on the scale of another's kind, or nothing if it measures something else. */
    static Optional<BigDecimal> factor(String unit, String ofKind) {
        Optional<Spelling> kind = SPELLINGS.stream()
                // As a channel's own unit, K is a kelvin.
                .filter(one -> !ofKind.equalsIgnoreCase("k")
                        && one.pattern.matcher(ofKind).matches())
                .findFirst();
        if (kind.isEmpty()) {
            return Optional.of(BigDecimal.ONE).filter(one -> isSame(unit, ofKind));
        }
        return SPELLINGS.stream()
                .filter(one -> one.base.equals(kind.get().base)
                        && one.pattern.matcher(unit).matches())
                .map(Spelling::factor)
                .findFirst();
    }

    // mPa is not MPa.
    private static boolean isSame(String first, String second) {
        boolean prefixDiffers = first.matches("[mM].*") && !second.startsWith(first.substring(0, 1));
        return first.replace('²', '2').equalsIgnoreCase(second.replace('²', '2')) && !prefixDiffers;
    }
}
