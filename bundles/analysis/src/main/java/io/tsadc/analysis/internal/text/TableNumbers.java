package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a table's numbers. One such as 1,250 or 1.250 could mean two things, so the table as a whole decides. */
public final class TableNumbers {
    private final char separator;
    // The marks that some cell shows to be decimal, and those of the cells that could be read in two ways.
    private final Set<Character> provenMarks = new HashSet<>();
    private final Set<Character> ambiguousMarks = new HashSet<>();
    private boolean groupsThousands;

    /** Looks at all cells that hold numbers. */
    public TableNumbers(char separator, List<String> cells) {
        this.separator = separator;
        for (String cell : cells) {
            boolean point = Text.readNumber(cell, '.').isPresent();
            if (point != Text.readNumber(cell, ',').isPresent()) {
                provenMarks.add(point ? '.' : ',');
                groupsThousands |= cell.contains(point ? "," : ".");
            } else if (Text.isAmbiguous(cell)) {
                ambiguousMarks.add(markOf(cell));
            }
        }
    }

    /** The value of a cell; {@code what} names it in a warning, or in the {@link IllegalArgumentException}. */
    public double parse(String what, String cell, Consumer<String> warnings) {
        if (!Text.isAmbiguous(cell)) {
            return Numbers.parse(what, cell);
        }
        char mark = markOf(cell);
        boolean proven = provenMarks.size() == 1;
        boolean usual = provenMarks.isEmpty() && separator == (mark == '.' ? ',' : ';');
        // Tabs say nothing about the writer's country, but spreadsheets do not group thousands unless told to.
        boolean likely = provenMarks.isEmpty() && separator == '\t' && ambiguousMarks.size() == 1;
        if (!proven && !usual && !likely) {
            throw new IllegalArgumentException(what + " " + Text.bothReadings(cell));
        }
        char decimalMark = proven ? provenMarks.iterator().next() : mark;
        double value = Text.readNumber(cell, decimalMark).orElseThrow();
        if (likely || (decimalMark != mark && !groupsThousands)) {
            warnings.accept(what + " was read as " + Text.number(value) + ", but " + Text.bothReadings(cell));
        }
        return value;
    }

    /**
     * The same for an item of a list. Lists in stored settings have always had 1.250 read as 1.25, so where nothing
     * settles it, that is done with a warning.
     */
    public double parseItem(String what, Quantity item, Consumer<String> warnings) {
        String number = item.number();
        if (!Text.isAmbiguous(number) || provenMarks.size() == 1) {
            return Numbers.named(what, () -> item.convert(parse(what, number, warnings)));
        }
        double value = Numbers.parse(what, item);
        if (separator != ',') {
            item.doubt(-Double.MAX_VALUE, Double.MAX_VALUE).ifPresent(doubt -> warnings.accept(what + " " + doubt));
        }
        return value;
    }

    private static char markOf(String ambiguous) {
        return ambiguous.contains(".") ? '.' : ',';
    }
}
