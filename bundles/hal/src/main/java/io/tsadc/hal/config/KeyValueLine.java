package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One line of a setting: some words, then {@code key=value} pairs. Quotes keep spaces in a value, a number or a list
 * needs none, and {@code #} starts a remark. Faults are {@link TsadcException}s that name the line.
 */
public final class KeyValueLine {
    private static final Pattern WORD = Pattern.compile("([^\\s=]++)\\s*+(=\\s*+)?");
    // A value, or an item of a list. Editors curl the quotes that people type.
    private static final Pattern ITEM = Pattern.compile("[\"“„]([^\"“”]*+)[\"“”]|'([^']*+)'(?![^\\s,])|([^\\s,]*+)");
    // A list goes on after a comma, unless spaces and then a key or a remark follow it.
    private static final Pattern COMMA = Pattern.compile(",(?:\\s++(?!#|[^\\s=]++\\s*+=))?");
    private static final Pattern SPACES = Pattern.compile("\\s*+");
    private static final Pattern NUMERIC = Pattern.compile("[-+−–.,]*+\\d");
    private static final int HEAD_WORDS = 2;
    private static final int MAX_LINES = 500;

    private final int number;
    private final String text;
    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, String> values = new HashMap<>();
    private final Settings settings = new Settings(values);

    private KeyValueLine(int number, String text) {
        this.number = number;
        this.text = text;
        Matcher token = WORD.matcher(text);
        int at = 0;
        String key = "";
        while (at < text.length() && text.charAt(at) != '#') {
            if (!lookAt(token, WORD, at) || (token.group(2) != null && token.end() == text.length())) {
                throw error("an '=' lacks its key or its value: use key=value");
            }
            String word = token.group(1);
            if (token.group(2) != null) {
                key = word.toLowerCase(Locale.ROOT);
                if (values.put(key, readValue(token)) != null) {
                    throw error(Text.quote(word) + " is given twice: give each key once");
                }
            } else if (continues(values.getOrDefault(key, ""), word)) {
                values.merge(key, word, (value, more) -> value + " " + more);
            } else {
                words.add(word);
                key = "";
            }
            at = token.end();
        }
        // Some people put a comma or a semicolon between the pairs.
        values.replaceAll((same, value) -> value.replaceFirst(isNumeric(value) ? "[,;]$" : ",$", ""));
    }

    // A unit, or more of a range or a list. The words that lead a line may also stand after a pair.
    private boolean continues(String value, String word) {
        boolean mayLead = words.size() < HEAD_WORDS && !Units.isKnown(word) && !isNumeric(word);
        return !words.isEmpty()
                && !value.isEmpty()
                && !mayLead
                && (isNumeric(value) || value.endsWith(";") || word.startsWith(";"));
    }

    private static boolean isNumeric(String text) {
        return NUMERIC.matcher(text).lookingAt();
    }

    // Reads on from the last match, and leaves the matcher at the next word.
    private String readValue(Matcher token) {
        StringJoiner items = new StringJoiner(",");
        int at = token.end();
        while (lookAt(token, ITEM, at)) {
            items.add(token.group(token.group(1) != null ? 1 : token.group(2) != null ? 2 : 3));
            at = token.end();
            if (!lookAt(token, COMMA, at)) {
                break;
            }
            at = token.end();
        }
        lookAt(token, SPACES, at);
        return items.toString();
    }

    private boolean lookAt(Matcher token, Pattern pattern, int at) {
        return token.usePattern(pattern).region(at, text.length()).lookingAt();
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

    /** Returns the line's number, counted from 1. */
    public int number() {
        return number;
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
