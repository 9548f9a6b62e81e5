package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One line of a setting: some words, then {@code key=value} pairs. Quotes keep spaces in a value, and {@code #} starts
 * a remark. Faults are {@link TsadcException}s that name the line.
 */
public final class KeyValueLine {
    // A list may have a space after each comma, unless a key or a remark comes next.
    private static final Pattern TOKEN = Pattern.compile("([^\\s=]++)(?:\\s*+=\\s*+(?:[\"“„]([^\"“”]*+)[\"“”]"
            + "|(\\S++(?:(?<=,)\\s++(?!#|[^\\s=]++\\s*+=)\\S++)*+)))?\\s*+");
    private static final int MAX_LINES = 500;

    private final int number;
    private final String text;
    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, String> values = new HashMap<>();
    private final Settings settings = new Settings(values);

    private KeyValueLine(int number, String text) {
        this.number = number;
        this.text = text;
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length() && text.charAt(at) != '#'; at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw error("an '=' lacks its key or its value: use key=value");
            }
            String word = token.group(1);
            String value = token.group(2) == null ? token.group(3) : token.group(2);
            if (value == null) {
                words.add(word);
            } else if (values.put(word.toLowerCase(Locale.ROOT), value) != null) {
                throw error(Text.quote(word) + " is given twice: give each key once");
            }
        }
    }

    /** Returns the lines that are not blank or a remark. */
    public static List<KeyValueLine> split(String text) {
        List<String> lines =
                text.replace("\uFEFF", "").replaceAll("\\h", " ").lines().toList();
        if (lines.size() > MAX_LINES) {
            throw TsadcException.badParameter(lines.size() + " lines are too many: use at most " + MAX_LINES);
        }
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new KeyValueLine(i + 1, lines.get(i).strip()))
                .filter(line -> !line.words.isEmpty() || !line.values.isEmpty())
                .toList();
    }

    /** Removes and returns the next word; an empty string if there is none. */
    public String nextWord() {
        return words.isEmpty() ? "" : words.remove();
    }

    /** Returns the pairs, with their keys in lower case. */
    public Settings values() {
        return settings;
    }

    /** Runs a reader of this line, and then refuses any value that was faulty and any word or key that was not read. */
    public void read(Runnable reader) {
        try {
            reader.run();
            settings.throwIfFaulty();
        } catch (TsadcException | IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
        words.addAll(settings.unread());
        if (!words.isEmpty()) {
            throw error(Text.quote(words.element()) + " is not understood here: use "
                    + new TreeSet<>(settings.fingerprint().keySet())
                            .stream().map(key -> key + "=").collect(Collectors.joining(", ")));
        }
    }

    private TsadcException error(String problem) {
        return TsadcException.badParameter("line " + number + ", " + Text.quote(text) + ": " + problem);
    }
}
