package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;

/** Splits lines into cells. A cell in double quotes may hold separators, line ends and doubled quotes. */
final class CellReader {
    private final List<Line> lines;
    private final char separator;
    private int nextLine;
    private String text = "";
    private int position;

    CellReader(List<Line> lines, char separator) {
        this.lines = lines;
        this.separator = separator;
    }

    boolean hasRow() {
        return nextLine < lines.size();
    }

    /** The line on which the next row starts. */
    Line line() {
        return lines.get(nextLine);
    }

    void skipLine() {
        nextLine++;
    }

    /** The cells of the next row, without surrounding blanks. */
    List<String> nextRow() {
        Line start = line();
        advance();
        List<String> cells = new ArrayList<>();
        while (position <= text.length()) {
            cells.add(PastedText.squeeze(quotedPart(start) + plainPart()));
        }
        return cells;
    }

    private void advance() {
        text = lines.get(nextLine++).text();
        position = 0;
    }

    private String quotedPart(Line start) {
        while (position < text.length() && Character.isSpaceChar(text.charAt(position))) {
            position++;
        }
        if (!text.startsWith("\"", position)) {
            return "";
        }
        StringBuilder cell = new StringBuilder();
        position++;
        while (true) {
            if (text.startsWith("\"\"", position)) {
                cell.append('"');
                position += 2;
            } else if (text.startsWith("\"", position)) {
                position++;
                return cell.toString();
            } else if (position < text.length()) {
                cell.append(text.charAt(position++));
            } else if (hasRow()) {
                cell.append('\n');
                advance();
            } else {
                throw start.error("a quote in " + Text.quote(start.text()) + " is never closed; close or remove it");
            }
        }
    }

    private String plainPart() {
        int found = text.indexOf(separator, position);
        int end = found < 0 ? text.length() : found;
        String part = text.substring(position, end);
        position = end + 1;
        return part;
    }
}
