package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Arrival;
import java.text.Normalizer;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A file's name without its extension, made of the gateway, job, source, time and content.
 *
 * @param anyScript keeps the letters and digits of every script
 * @param ascii is for a file system that takes no others
 */
public record FileName(String anyScript, String ascii) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}][\\p{L}\\p{M}\\p{Nd}]*");
    private static final int MAX_PART_CHARS = 48;
    /** Three parts and the rest must fit the 255 bytes that most file systems allow. */
    private static final int MAX_PART_BYTES = 68;

    static FileName of(Arrival arrival, long timeUs, String content) {
        return of(arrival.gateway(), arrival.header().job(), arrival.header().source(), timeUs, content);
    }

    public static FileName of(String gateway, String job, String source, long timeUs, String content) {
        String when = (source.equals("simulator") ? "simulated_" : "") + TIME.format(Csv.instant(timeUs));
        return new FileName(
                join(gateway, job, when, content, UnaryOperator.identity()),
                join(gateway, job, when, content, FileName::inAscii));
    }

    private static String join(
            String gateway, String job, String when, String content, UnaryOperator<String> spelling) {
        return String.join("_", part(gateway, spelling), part(job, spelling), when, part(content, spelling));
    }

    private static String part(String name, UnaryOperator<String> spelling) {
        String words = WORD.matcher(Normalizer.normalize(name, Normalizer.Form.NFC))
                .results()
                .limit(MAX_PART_CHARS)
                .map(MatchResult::group)
                .collect(Collectors.joining("-"));
        int[] letters = spelling.apply(words).codePoints().limit(MAX_PART_CHARS).toArray();
        int count = letters.length;
        while (new String(letters, 0, count).getBytes(UTF_8).length > MAX_PART_BYTES) {
            count--;
        }
        return count == 0 ? "x" : new String(letters, 0, count);
    }

    /** Drops accents, and gives any other letter as its number, so that different names stay different. */
    public static String inAscii(String words) {
        return Normalizer.normalize(words, Normalizer.Form.NFD)
                .replaceAll("(?<=\\p{ASCII})\\p{M}+", "")
                .codePoints()
                .mapToObj(letter -> letter < 128 ? Character.toString(letter) : "u" + Integer.toHexString(letter))
                .collect(Collectors.joining());
    }
}
