package io.tsadc.kura.record.store;

import static io.tsadc.kura.record.store.HeaderText.NEW_LINE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.kura.state.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A record's header. Its length never changes, and its fixed part is written once, so a power cut can spoil only what a
 * repair fills in anew: the count of samples, and the tail with the further causes and the count of bytes.
 */
final class Header {
    private static final int TAIL_BYTES = 1024;
    private static final int USUAL_BYTES = 4096;
    private static final int MAX_BYTES = 64 * 1024;
    // The patterns are for text with one character a byte, so that their positions are offsets in the file.
    private static final String TEXT = "[^\\x00-\\x1F]*+";
    private static final Pattern FIXED_PART = Pattern.compile(String.join(
            NEW_LINE,
            "--- file type: CFG ---",
            TEXT,
            "(?<channels>\\d{1,2}),\\d+A,0D",
            "(?:\\d+," + TEXT + NEW_LINE + ")+[\\d.]+",
            "1",
            "(?<rate>\\d[\\d.E-]*),(?<count>(?s:.{10}))",
            TEXT,
            TEXT,
            "BINARY",
            "(?<unit>10{0,15})",
            TEXT,
            TEXT,
            "--- file type: INF ---",
            "\\[tsadc Record]",
            "version=" + HeaderText.VERSION,
            "job=(?<job>" + TEXT + ")",
            "source=(?<source>\\w+)",
            "run=" + TEXT,
            "first.index=\\d+",
            "window.samples=\\d+",
            "start.us=(?<start>-?\\d{1,18})",
            "time.us=(?<time>-?\\d{1,18})",
            "cause=(?<cause>\\w+)",
            "detail=(?<detail>" + TEXT + ")",
            "cause.1=" + TEXT,
            ""));
    private static final Pattern FURTHER_MARK = Pattern.compile("\\Gcause\\.\\d+=(\\d{1,10} " + TEXT + ")" + NEW_LINE);

    private final Matcher fixed;
    private final String tail;
    private final Rows rows;

    private Header(Matcher fixed, String text) {
        this.fixed = fixed;
        this.tail = text.substring(fixed.end(), Math.min(text.length(), fixed.end() + TAIL_BYTES));
        this.rows = new Rows(
                Integer.parseInt(fixed.group("channels")),
                Double.parseDouble(fixed.group("rate")),
                Long.parseLong(fixed.group("unit")));
    }

    static Header of(Layout layout, Mark first) {
        return parse(HeaderText.fixedPart(layout, first).getBytes(UTF_8)).orElseThrow();
    }

    /** Reads a file's header, unless its fixed part is not whole. */
    static Optional<Header> read(Disk disk, Path file) throws IOException {
        Optional<Header> usual = parse(disk.read(file, 0, USUAL_BYTES)).filter(one -> one.bytes() <= USUAL_BYTES);
        return usual.isPresent() ? usual : parse(disk.read(file, 0, MAX_BYTES));
    }

    private static Optional<Header> parse(byte[] start) {
        String text = new String(start, ISO_8859_1);
        Matcher fixed = FIXED_PART.matcher(text);
        try {
            return fixed.lookingAt() ? Optional.of(new Header(fixed, text)) : Optional.empty();
        } catch (NumberFormatException damaged) {
            return Optional.empty();
        }
    }

    Rows rows() {
        return rows;
    }

    int bytes() {
        return fixed.end() + TAIL_BYTES;
    }

    long fileBytes(long frames) {
        return bytes() + frames * rows.bytes();
    }

    byte[] fixedPart() {
        return fixed.group().getBytes(ISO_8859_1);
    }

    /** Returns the count of samples that was read, or 0 if it has not been filled in. */
    long frames() {
        String count = fixed.group("count");
        return count.matches("\\d+") ? Long.parseLong(count) : 0;
    }

    boolean complete() {
        return tail.contains(NEW_LINE + "complete=true" + NEW_LINE) || tail.startsWith("complete=true" + NEW_LINE);
    }

    /** Returns the further causes that were read, as far as they lie in so many frames. */
    List<String> furtherMarks(long frames) {
        List<String> marks = new ArrayList<>();
        Matcher line = FURTHER_MARK.matcher(tail);
        while (line.find() && !line.group(1).contains("---")) {
            marks.add(decode(line.group(1)));
        }
        marks.removeIf(mark -> Long.parseLong(mark.split(" ", 2)[0]) >= frames);
        return marks;
    }

    /** Returns the tail. It lists as many further causes as it has room for. */
    byte[] tail(long frames, boolean complete, List<String> furtherMarks) {
        String middle = "complete=" + complete + NEW_LINE + "--- file type: HDR ---" + NEW_LINE;
        String last =
                NEW_LINE + "--- file type: DAT BINARY: " + HeaderText.count(frames * rows.bytes()) + " ---" + NEW_LINE;
        int room = TAIL_BYTES - middle.length() - last.length();
        StringBuilder marks = new StringBuilder();
        for (int i = 0; i < furtherMarks.size(); i++) {
            String line = "cause." + (i + 2) + "=" + furtherMarks.get(i) + NEW_LINE;
            int lineBytes = line.getBytes(UTF_8).length;
            if (lineBytes > room) {
                break;
            }
            marks.append(line);
            room -= lineBytes;
        }
        return (marks + middle + " ".repeat(room) + last).getBytes(UTF_8);
    }

    void writeTail(Disk.Output file, long frames, boolean complete, List<String> furtherMarks) throws IOException {
        file.write(fixed.end(), tail(frames, complete, furtherMarks));
    }

    /** Fills in the counts of a file whose rows have been synced, and syncs that too. */
    void finish(Disk.Output file, long frames, boolean complete, List<String> furtherMarks) throws IOException {
        file.write(fixed.start("count"), HeaderText.count(frames).getBytes(UTF_8));
        writeTail(file, frames, complete, furtherMarks);
        file.sync();
    }

    RecordInfo describe(long id, long frames, boolean complete) {
        long startUs = Long.parseLong(fixed.group("start"));
        return new RecordInfo(
                id,
                HeaderText.unescape(decode(fixed.group("job"))),
                fixed.group("source"),
                fixed.group("cause"),
                decode(fixed.group("detail")),
                Long.parseLong(fixed.group("time")),
                startUs,
                startUs + rows.micros(frames),
                fileBytes(frames),
                complete);
    }

    private static String decode(String bytes) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    }
}
