package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The rows under a header, separated by tabs, semicolons or commas, whichever the header uses. */
public record PastedTable(char separator, List<Row> rows) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t');
    private static final Pattern HEADER_SUFFIX =
            Pattern.compile("(?:s|\\(s\\)|[ _]?(?:#|no\\.?|nr\\.?|number|factor))?:?");
    private static final Pattern REMARK_COLUMN = Pattern.compile("#?|(note|comment|remark|description)s?");

    /** One row, with its cells by column name. */
    public record Row(Line line, Map<String, String> cells) {
        /** The cell's text, or the fallback if it is empty or there is no such column. */
        public String cell(String column, String fallback) {
            String text = cells.getOrDefault(column, "");
            return text.isEmpty() ? fallback : text;
        }

        /** The same for a number, which a remark may follow. A spreadsheet's error, such as #REF!, is no remark. */
        public String number(String column, String fallback) {
            String text = cell(column, fallback).replaceFirst("(?:^# | #).*", "");
            return text.isEmpty() ? fallback : text;
        }
    }

    private record Header(int index, char separator, long knownColumns) {}

    /** Reads a table with these lower-case column names, of which only the first is required. */
    public static PastedTable parse(String text, List<String> columns) {
        List<Line> lines = Line.split(PastedText.clean(text));
        if (lines.stream().allMatch(line -> PastedText.squeeze(line.text()).isEmpty())) {
            return new PastedTable(',', List.of());
        }
        Header header = findHeader(lines, columns);
        requireOnlyTitles(lines.subList(0, header.index), header);
        CellReader reader = new CellReader(lines.subList(header.index, lines.size()), header.separator);
        Line headerLine = reader.line();
        List<String> names = columnNames(reader.nextRow(), columns);
        requireKnown(headerLine, names, columns);
        List<Row> rows = new ArrayList<>();
        while (reader.hasRow()) {
            Line line = reader.line();
            // In any other column a leading # could be data, and the row would be lost without a word.
            if (names.indexOf(columns.get(0)) == 0
                    && PastedText.squeeze(line.text()).startsWith("#")) {
                reader.skipLine();
                continue;
            }
            List<String> cells = reader.nextRow();
            if (!cells.stream().allMatch(String::isEmpty)
                    && !columnNames(cells, columns).equals(names)) {
                rows.add(row(line, names, cells));
            }
        }
        return new PastedTable(header.separator, rows);
    }

    // The line that names most columns wins, because a title may hold the first column's name too.
    private static Header findHeader(List<Line> lines, List<String> columns) {
        Header best = new Header(0, ',', 0);
        for (int i = 0; i < lines.size(); i++) {
            for (char separator : SEPARATORS) {
                List<String> names = columnNames(roughCells(lines.get(i), separator), columns);
                long known = columns.stream().filter(names::contains).count();
                if (names.contains(columns.get(0)) && known > best.knownColumns) {
                    best = new Header(i, separator, known);
                }
            }
        }
        if (best.knownColumns == 0) {
            throw lines.get(0)
                    .error("there is no header with a " + Text.quote(columns.get(0)) + " column; start with the line "
                            + String.join(",", columns) + " (separated by commas, semicolons or tabs)");
        }
        return best;
    }

    private static void requireOnlyTitles(List<Line> above, Header header) {
        for (Line line : above) {
            List<String> cells = roughCells(line, header.separator);
            if (cells.stream().filter(cell -> !cell.isEmpty()).count() >= header.knownColumns
                    && cells.stream().anyMatch(cell -> cell.matches("\\d{1,2}"))) {
                throw line.error(Text.quote(line.text()) + " looks like a row, but the header is on line "
                        + (header.index + 1) + "; move the header to the top");
            }
        }
    }

    // A title may hold a stray quote, so lines up to the header are split without regard to quoting.
    private static List<String> roughCells(Line line, char separator) {
        return Arrays.stream(line.text().replace("\"", "").split(String.valueOf(separator), -1))
                .map(PastedText::squeeze)
                .toList();
    }

    private static List<String> columnNames(List<String> cells, List<String> columns) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        List<String> names = cells.subList(0, count).stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT))
                .toList();
        List<String> missing =
                columns.stream().filter(column -> !names.contains(column)).toList();
        return names.stream()
                .map(name -> missing.stream()
                        .filter(column -> isVariant(name, column))
                        .findFirst()
                        .orElse(name))
                .toList();
    }

    // Such as "Units", "Unit(s)", "Channel No." and "Scale factor".
    private static boolean isVariant(String name, String column) {
        return name.startsWith(column)
                && HEADER_SUFFIX.matcher(name.substring(column.length())).matches();
    }

    // A misspelt "scale" must not pass for an extra column, so extra columns need all the known ones beside them.
    private static void requireKnown(Line header, List<String> names, List<String> columns) {
        boolean complete = names.containsAll(columns);
        for (String name : names) {
            if (!columns.contains(name)) {
                if (!complete && !REMARK_COLUMN.matcher(name).matches()) {
                    throw header.error("the column " + Text.quote(name) + " is not one of " + String.join(", ", columns)
                            + "; correct it, or call it 'note' to have it ignored");
                }
            } else if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw header.error("the column " + Text.quote(name) + " comes twice; remove one of them");
            }
        }
    }

    private static Row row(Line line, List<String> names, List<String> cells) {
        Map<String, String> byName = new HashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            if (i < names.size()) {
                byName.put(names.get(i), cells.get(i));
            } else if (cells.get(i).startsWith("#")
                    || cells.get(names.size() - 1).contains(" # ")) {
                break; // The rest is a remark.
            } else if (!cells.get(i).isEmpty()) {
                throw line.error(Text.quote(line.text()) + " has more cells than the header's " + names.size()
                        + "; write decimals with a point, or put a cell that holds the separator in quotes");
            }
        }
        return new Row(line, byName);
    }
}
