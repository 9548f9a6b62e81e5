package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One line of signals or faults: some words, then {@code key=value} pairs. Quotes keep spaces in a value. */
final class Line {
    private static final Pattern TOKEN = Pattern.compile("([^\\s=]++)(?:\\s*+=\\s*+(?:\"([^\"]*+)\"|(\\S++)))?\\s*+");
    private static final int MAX_LINES = 500;

    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, String> values = new HashMap<>();
    private final Settings settings = new Settings(values);

    private Line(String text) {
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length() && text.charAt(at) != '#'; at = token.end()) {
            if (!token.region(at, text.length()).lookingAt()) {
                throw TsadcException.badParameter("an '=' lacks its key or its value: use key=value");
            }
            String word = token.group(1).toLowerCase(Locale.ROOT);
            String value = token.group(2) == null ? token.group(3) : token.group(2);
            if (value == null) {
                words.add(word);
            } else if (values.put(word, value) != null) {
                throw TsadcException.badParameter(Text.quote(word) + " is given twice: give each key once");
            }
        }
    }

    /** Hands each line that is not blank or a comment to a reader, and adds its number and text to any error. */
    static void forEach(String text, Consumer<Line> reader) {
        List<String> lines =
                text.replace("\uFEFF", "").replaceAll("\\h", " ").lines().toList();
        if (lines.size() > MAX_LINES) {
            throw TsadcException.badParameter(lines.size() + " lines are too many: use at most " + MAX_LINES);
        }
        for (int i = 0; i < lines.size(); i++) {
            try {
                Line line = new Line(lines.get(i).strip());
                if (!line.words.isEmpty() || !line.values.isEmpty()) {
                    reader.accept(line);
                    line.finish();
                }
            } catch (TsadcException e) {
                throw TsadcException.badParameter(
                        "line " + (i + 1) + ", " + Text.quote(lines.get(i).strip()) + ": " + e.getMessage());
            }
        }
    }

    /** Removes and returns the next word, in lower case; an empty string if there is none. */
    String nextWord() {
        return words.isEmpty() ? "" : words.remove();
    }

    Settings values() {
        return settings;
    }

    private void finish() {
        settings.throwIfFaulty();
        words.addAll(settings.unread());
        if (!words.isEmpty()) {
            throw TsadcException.badParameter(Text.quote(words.element()) + " is not understood here: use "
                    + new TreeSet<>(settings.fingerprint().keySet())
                            .stream().map(key -> key + "=").collect(Collectors.joining(", ")));
        }
    }
}
