package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The text at the head of a {@code .cff} file, line by line. Each failure names the line that was read last. */
final class CffLines {
    private static final int MAX_QUOTED_CHARS = 60;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .appendPattern("d/M/")
            .appendValue(ChronoField.YEAR, 4)
            .appendPattern(",H:mm:ss")
            .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    private final byte[] file;
    private final List<String> read = new ArrayList<>();
    private int position;

    CffLines(byte[] file) {
        this.file = file;
    }

    /** Returns the next line without the spaces around it. */
    String next() throws IOException {
        int end = position;
        while (end < file.length && file[end] != '\n') {
            end++;
        }
        if (end == file.length) {
            throw new IOException("it ends after line " + read.size() + ", before its samples");
        }
        try {
            ByteBuffer line = ByteBuffer.wrap(file, position, end - position);
            read.add(UTF_8.newDecoder().decode(line).toString().strip());
        } catch (CharacterCodingException e) {
            throw new IOException("line " + (read.size() + 1) + " is not UTF-8 text", e);
        }
        position = end + 1;
        return read.get(read.size() - 1);
    }

    /** Returns the fields of the next line, which must have this many. */
    List<String> fields(int count, String what) throws IOException {
        List<String> fields =
                Stream.of(next().split(",", count + 1)).map(String::strip).toList();
        if (fields.size() != count) {
            throw wrong(what);
        }
        return fields;
    }

    /** Reads a line that must match the pattern, in which the case of letters does not count. */
    void expect(String pattern, String what) throws IOException {
        if (!next().matches("(?i)" + pattern)) {
            throw wrong(what);
        }
    }

    /** Reads a line that is a date and a time in UTC, and returns microseconds since 1970. */
    long timeUs() throws IOException {
        String what = "a time such as 21/12/2026,09:24:55.123456";
        try {
            Instant time = TIME.parse(String.join(",", fields(2, what)), Instant::from);
            return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
        } catch (DateTimeParseException e) {
            throw wrong(what);
        }
    }

    double number(String field, String what) throws IOException {
        if (!NUMBER.matcher(field).matches() || Double.isInfinite(Double.parseDouble(field))) {
            throw wrong(what);
        }
        return Double.parseDouble(field);
    }

    int count(String field, String what) throws IOException {
        if (!field.matches("0*\\d{1,9}")) {
            throw wrong(what);
        }
        return Integer.parseInt(field);
    }

    /** Returns the lines that have been read. */
    List<String> soFar() {
        return List.copyOf(read);
    }

    /** Returns all that follows the lines that have been read. */
    ByteBuffer rest() {
        return ByteBuffer.wrap(file, position, file.length - position).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    IOException wrong(String what) {
        String line = read.get(read.size() - 1);
        String quoted = line.length() > MAX_QUOTED_CHARS ? line.substring(0, MAX_QUOTED_CHARS) + "..." : line;
        return new IOException("line " + read.size() + " is '" + quoted + "', but should be " + what);
    }
}
