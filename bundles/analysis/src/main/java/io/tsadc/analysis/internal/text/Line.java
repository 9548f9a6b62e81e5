package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A piece of a setting that knows its line number, counted from 1, for messages. */
public record Line(int number, String text) {
    private static final int MAX_ENTRY_CHARACTERS = 400;
    // How many # signs of one entry are tried as the start of a remark.
    private static final int MAX_HASHES = 8;

    /**
     * Reads the entries of a list: one a line or separated by semicolons, without blank lines and {@code #} remarks.
     *
     * @param parser gets an entry whose blanks are single spaces, and may refuse it with an IllegalArgumentException
     */
    public static <T> List<T> readEntries(String text, int limit, Function<String, T> parser) {
        List<T> entries = new ArrayList<>();
        for (Line line : split(PastedText.clean(text))) {
            if (!PastedText.squeeze(line.text).startsWith("#")) {
                entries.addAll(line.read(whole -> entriesOf(whole, parser)));
            }
            if (entries.size() > limit) {
                throw line.error("there are more entries than the limit of " + limit + "; remove the rest");
            }
        }
        return List.copyOf(entries);
    }

    // Labels and channels' names may hold a #, so one starts a remark only where the entry is wrong with it and right
    // without it.
    private static <T> List<T> entriesOf(String line, Function<String, T> parser) {
        List<T> entries = new ArrayList<>();
        for (String part : line.split(";", -1)) {
            String entry = PastedText.squeeze(part);
            try {
                if (!entry.isEmpty()) {
                    entries.add(parse(entry, parser));
                }
            } catch (IllegalArgumentException refusal) {
                if (!(entry + " ").startsWith("# ")) {
                    entries.add(parseBeforeRemark(entry, parser, refusal));
                }
                break;
            }
        }
        return entries;
    }

    private static <T> T parseBeforeRemark(String entry, Function<String, T> parser, IllegalArgumentException ofAll) {
        IllegalArgumentException refusal = ofAll;
        int hash = entry.indexOf('#', 1);
        for (int tried = 0; hash > 0 && tried < MAX_HASHES; tried++) {
            try {
                return parse(entry.substring(0, hash).strip(), parser);
            } catch (IllegalArgumentException e) {
                // A # that stands alone most likely starts a remark, so the fault lies in front of it.
                refusal = entry.startsWith(" # ", hash - 1) ? e : refusal;
            }
            hash = entry.indexOf('#', hash + 1);
        }
        throw refusal;
    }

    private static <T> T parse(String entry, Function<String, T> parser) {
        if (entry.length() > MAX_ENTRY_CHARACTERS) {
            throw new IllegalArgumentException(Text.quote(entry) + " is longer than " + MAX_ENTRY_CHARACTERS
                    + " characters; put each entry on its own line");
        }
        return parser.apply(entry);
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
            throw new IllegalArgumentException(locate(String.valueOf(e.getMessage())), e);
        }
    }

    /** An error about this line, for the caller to throw. */
    public IllegalArgumentException error(String problem) {
        return new IllegalArgumentException(locate(problem));
    }

    /** The message with the line number in front. */
    public String locate(String message) {
        return "line " + number + ": " + message;
    }
}
