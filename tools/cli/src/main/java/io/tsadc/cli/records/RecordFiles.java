package io.tsadc.cli.records;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.tsadc.cli.Wav;
import io.tsadc.cli.export.Csv;
import io.tsadc.cli.export.FileName;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file formats of a record. */
final class RecordFiles {
    /** The lines on time zones and on the clock's quality, which came with the 2013 standard. */
    private static final int LINES_SINCE_2013 = 2;

    private static final int MAX_FIELD_CHARS = 64;
    /** Signs of units that have no accent to drop. */
    private static final Map<String, String> SPELLINGS = Map.of("\u03bc", "u", "\u03a9", "Ohm", "\u00b0", "deg");

    private RecordFiles() {}

    /** Writes the gateway's own bytes. */
    static void writeCff(Comtrade record, OutputStream stream) throws IOException {
        stream.write(record.rows().array());
    }

    static void writeDat(Comtrade record, OutputStream stream) throws IOException {
        ByteBuffer rows = record.rows();
        stream.write(rows.array(), rows.arrayOffset(), rows.limit());
    }

    /** Writes ASCII, since the viewers that need this form read the computer's code page. */
    static void writeCfg1999(Comtrade record, OutputStream stream) throws IOException {
        List<String> lines =
                new ArrayList<>(record.cfg().subList(0, record.cfg().size() - LINES_SINCE_2013));
        lines.set(0, lines.get(0).substring(0, lines.get(0).lastIndexOf(',')) + ",1999");
        for (String line : lines) {
            String ascii =
                    Stream.of(line.split(",", -1)).map(RecordFiles::inAscii).collect(Collectors.joining(","));
            stream.write((ascii + "\r\n").getBytes(US_ASCII));
        }
    }

    private static String inAscii(String field) {
        String plain = Normalizer.normalize(field, Normalizer.Form.NFKC).replace(',', ' ');
        for (Map.Entry<String, String> spelling : SPELLINGS.entrySet()) {
            plain = plain.replace(spelling.getKey(), spelling.getValue());
        }
        String ascii = FileName.inAscii(plain);
        return ascii.substring(0, Math.min(ascii.length(), MAX_FIELD_CHARS));
    }

    /** Writes a row for each sample. A channel that is sampled later than the first has its own times at the end. */
    static void writeCsv(Comtrade record, OutputStream stream) throws IOException {
        List<Comtrade.Channel> channels = record.channels();
        List<Comtrade.Channel> delayed =
                channels.stream().filter(channel -> channel.delayUs() != 0).toList();
        List<String> headings = new ArrayList<>(List.of(Csv.PLAIN.timeHeading(), "seconds from trigger"));
        channels.forEach(channel ->
                headings.add(channel.unit().isEmpty() ? channel.name() : channel.name() + " (" + channel.unit() + ")"));
        delayed.forEach(channel -> headings.add("seconds of " + channel.name()));
        Writer text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        text.write(Csv.PLAIN.heading(headings));
        for (int sample = 0; sample < record.samples(); sample++) {
            double fromStartUs = sample * 1e6 / record.rateHz();
            double fromTriggerUs = fromStartUs + (double) (record.startUs() - record.triggerUs());
            List<Object> cells = new ArrayList<>();
            cells.add(Csv.instant(record.startUs() + Math.round(fromStartUs)));
            cells.add(seconds(fromTriggerUs));
            for (int i = 0; i < channels.size(); i++) {
                short code = record.code(sample, i);
                Comtrade.Channel channel = channels.get(i);
                cells.add(code == Comtrade.MISSING ? "" : code * channel.scale() + channel.offset());
            }
            delayed.forEach(channel -> cells.add(seconds(fromTriggerUs + channel.delayUs())));
            text.write(Csv.PLAIN.row(cells));
        }
        text.flush();
    }

    private static BigDecimal seconds(double micros) {
        return BigDecimal.valueOf(Math.round(micros), 6);
    }

    /** Writes the codes of all channels as 16-bit PCM, at the nearest whole rate. */
    static void writeWav(Comtrade record, OutputStream stream) throws IOException {
        int channels = record.channels().size();
        ByteBuffer wav = ByteBuffer.allocate(Wav.HEADER_BYTES + record.samples() * channels * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        wav.put(Wav.header(channels, record.rateHz(), record.samples()));
        for (int sample = 0; sample < record.samples(); sample++) {
            for (int channel = 0; channel < channels; channel++) {
                wav.putShort(record.code(sample, channel));
            }
        }
        stream.write(wav.array());
    }

    /** Writes what a WAV file has no place for: the times, the true rate, the units and the causes. */
    static void writeDescription(Comtrade record, OutputStream stream) throws IOException {
        Map<String, Object> fields = new TreeMap<>(record.notes());
        fields.put("job", record.job());
        fields.put("complete", record.complete());
        fields.put("time", Csv.PLAIN.cell(Csv.instant(record.startUs())));
        fields.put("trigger.time", Csv.PLAIN.cell(Csv.instant(record.triggerUs())));
        fields.put("rate.hz", record.rateHz());
        fields.put(
                "channels",
                record.channels().stream()
                        .map(channel -> new TreeMap<>(Map.of(
                                "name", channel.name(),
                                "unit", channel.unit(),
                                "scale", channel.scale(),
                                "offset", channel.offset(),
                                "delay.us", channel.delayUs())))
                        .toList());
        Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
        stream.write((gson.toJson(fields) + "\n").getBytes(UTF_8));
    }
}
