package io.tsadc.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A piece of a setting that knows its line number, counted from 1, for error messages. */
public record Line(int number, String text) {
    private static final int MAX_ENTRY_CHARACTERS = 400;

    /** The entries of a list: one a line or separated by semicolons, without blank lines and {@code #} remarks. */
    public static List<Line> entries(String text, int limit) {
        List<Line> entries = new ArrayList<>();
        for (Line line : split(Text.clean(text))) {
            if (Text.squeeze(line.text).startsWith("#")) {
                continue;
            }
            for (String part : line.text.split(";", -1)) {
                String entry = Text.squeeze(part);
                if (entry.length() > MAX_ENTRY_CHARACTERS) {
                    throw line.error(Text.quote(entry) + " is longer than " + MAX_ENTRY_CHARACTERS
                            + " characters; put each entry on its own line");
                }
                if (!entry.isEmpty()) {
                    entries.add(new Line(line.number, entry));
                }
            }
        }
        if (entries.size() > limit) {
            throw entries.get(limit)
                    .error("there are " + entries.size() + " entries and the limit is " + limit + "; remove the rest");
        }
        return entries;
    }

    static List<Line> split(String text) {
        List<Line> lines = new ArrayList<>();
        text.lines().forEach(line -> lines.add(new Line(lines.size() + 1, line)));
        return lines;
    }

    /** Applies a parser to the text, and puts the line number in front of its complaint. */
    public <T> T read(Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("line " + number + ": " + e.getMessage(), e);
        }
    }

    /** An error about this line, for the caller to throw. */
    public IllegalArgumentException error(String problem) {
        return new IllegalArgumentException("line " + number + ": " + problem);
    }
}
