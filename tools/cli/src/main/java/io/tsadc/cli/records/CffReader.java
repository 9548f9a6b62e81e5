package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a record as a gateway writes it: COMTRADE 2013 in one file, with analog channels at one rate, binary samples
 * and times in UTC. A file whose counts do not add up is refused, since missing rows would look like a lost supply.
 */
public final class CffReader {
    /** More than the longest finite capture of all a board's inputs. */
    static final int MAX_BYTES = 256 << 20;

    private static final String FIRST_LINE = "--- file type: CFG ---";
    private static final Pattern DATA_LINE = Pattern.compile("(?i)--- file type: DAT BINARY: *(\\d+) *---");
    private static final Pattern CAUSE = Pattern.compile("(-?\\d{1,12}) +(\\S+) *(.*)", Pattern.DOTALL);
    private static final int CHANNEL_FIELDS = 13;

    private final CffLines lines;

    private CffReader(byte[] file) {
        lines = new CffLines(file);
    }

    public static Comtrade read(Path file) throws IOException {
        byte[] bytes = bytes(file);
        try {
            return read(bytes);
        } catch (IOException e) {
            throw new IOException(
                    file + " is not a whole record: " + e.getMessage()
                            + "; use a .cff file as tsadc records --out saves it",
                    e);
        }
    }

    private static byte[] bytes(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + Terminal.reason(e), e);
        }
    }

    /** Keeps the array, which must not change afterwards. */
    static Comtrade read(byte[] file) throws IOException {
        String start = new String(file, 0, Math.min(file.length, 2 * FIRST_LINE.length()), UTF_8);
        if (!Pattern.compile("(?i)\ufeff?" + FIRST_LINE).matcher(start).lookingAt()) {
            throw new IOException("it does not start with '" + FIRST_LINE + "' in UTF-8");
        }
        if (file.length > MAX_BYTES) {
            throw new IOException("it is larger than the limit of " + MAX_BYTES + " bytes");
        }
        return new CffReader(file).record();
    }

    private Comtrade record() throws IOException {
        lines.next();
        List<String> origin = lines.fields(3, "a station, a device and the year 2013");
        List<Comtrade.Channel> channels = channels();
        double lineHz = lines.number(lines.next(), "the line frequency");
        lines.expect("0*1", "1, for samples at one rate");
        String what = "a rate above 0 and the count of samples";
        List<String> sampling = lines.fields(2, what);
        double rateHz = lines.number(sampling.get(0), what);
        int samples = lines.count(sampling.get(1), what);
        if (rateHz <= 0 || samples == 0) {
            throw lines.wrong(what);
        }
        long startUs = lines.timeUs();
        long triggerUs = lines.timeUs();
        lines.expect("BINARY", "BINARY");
        lines.number(lines.next(), "the multiplier of the rows' times");
        lines.expect("[+-]?0+(h0+)? *,.*", "0,0, for times in UTC");
        lines.fields(2, "the clock's quality and leap seconds");
        List<String> head = lines.soFar();
        Map<String, String> notes = notes();
        return new Comtrade(
                head.subList(1, head.size()),
                origin.get(1),
                channels,
                lineHz,
                rateHz,
                startUs,
                notes,
                causes(notes, startUs, triggerUs, rateHz),
                rows(samples, channels.size()));
    }

    private List<Comtrade.Channel> channels() throws IOException {
        String what = "a count of analog channels alone, such as 2,2A,0D";
        List<String> counts = lines.fields(3, what);
        int count = lines.count(counts.get(0), what);
        if (count == 0
                || !counts.get(1).matches("(?i)0*" + count + "A")
                || !counts.get(2).matches("(?i)0+D")) {
            throw lines.wrong(what);
        }
        List<Comtrade.Channel> channels = new ArrayList<>();
        for (int number = 1; number <= count; number++) {
            what = "channel " + number + " of " + count + ", with its name, unit, scale, offset and delay";
            List<String> fields = lines.fields(CHANNEL_FIELDS, what);
            if (lines.count(fields.get(0), what) != number) {
                throw lines.wrong(what);
            }
            channels.add(new Comtrade.Channel(
                    fields.get(1),
                    fields.get(4),
                    lines.number(fields.get(5), what),
                    lines.number(fields.get(6), what),
                    lines.number(fields.get(7), what)));
        }
        return channels;
    }

    private Map<String, String> notes() throws IOException {
        lines.expect("--- file type: INF ---", "--- file type: INF ---");
        Map<String, String> notes = new LinkedHashMap<>();
        boolean ours = false;
        for (String line = lines.next(); !line.equalsIgnoreCase("--- file type: HDR ---"); line = lines.next()) {
            int equals = line.indexOf('=');
            if (line.startsWith("[")) {
                ours = line.equals("[tsadc Record]");
            } else if (ours && equals > 0) {
                notes.put(line.substring(0, equals), line.substring(equals + 1));
            }
        }
        return notes;
    }

    /** The trigger's time is more exact than the first cause's sample, and a file may name no cause at all. */
    private static List<Comtrade.Cause> causes(Map<String, String> notes, long startUs, long triggerUs, double rateHz)
            throws IOException {
        List<Comtrade.Cause> causes = new ArrayList<>();
        causes.add(new Comtrade.Cause(
                triggerUs, notes.getOrDefault("cause", "trigger"), notes.getOrDefault("detail", "")));
        for (int number = 2; notes.containsKey("cause." + number); number++) {
            Matcher cause = CAUSE.matcher(notes.get("cause." + number));
            if (!cause.matches()) {
                throw new IOException("its note cause." + number + " is not a sample's number and a cause");
            }
            long timeUs = startUs + Math.round(Long.parseLong(cause.group(1)) * 1e6 / rateHz);
            causes.add(new Comtrade.Cause(timeUs, cause.group(2), cause.group(3)));
        }
        return causes;
    }

    private ByteBuffer rows(int samples, int channels) throws IOException {
        String line = lines.next();
        while (!line.regionMatches(true, 0, "--- file type:", 0, "--- file type:".length())) {
            line = lines.next();
        }
        int rowBytes = Comtrade.rowBytes(channels);
        long bytes = (long) samples * rowBytes;
        String what = "--- file type: DAT BINARY: " + bytes + " ---, for " + samples + " samples";
        Matcher data = DATA_LINE.matcher(line);
        if (!data.matches() || lines.count(data.group(1), what) != bytes) {
            throw lines.wrong(what);
        }
        ByteBuffer rows = lines.rest();
        if (rows.limit() != bytes) {
            throw new IOException("it has " + rows.limit() + " bytes of samples, but its header says " + bytes);
        }
        for (int row = 1; row <= samples; row++) {
            int number = rows.getInt((row - 1) * rowBytes);
            if (number != row) {
                throw new IOException("sample " + row + " has the number " + Integer.toUnsignedString(number));
            }
        }
        return rows;
    }
}
