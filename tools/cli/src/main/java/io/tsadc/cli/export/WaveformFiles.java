package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import io.tsadc.cli.Wav;
import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The file formats of a waveform. */
final class WaveformFiles {
    private WaveformFiles() {}

    static void writeCsv(Waveform waveform, Csv csv, OutputStream stream) throws IOException {
        Waveform.Channel channel = waveform.channel();
        Window window = waveform.window();
        Writer text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        String value = channel.unit().isEmpty() ? channel.name() : channel.name() + " (" + channel.unit() + ")";
        text.write(csv.heading(List.of(csv.timeHeading(), "seconds", value, "code")));
        // Formatting is most of the work, and millions of rows share few codes.
        Map<Integer, String> endings = new HashMap<>();
        for (int i = 0; i < window.samples(); i++) {
            int sample = i;
            text.write(csv.leadingCell(timeOf(waveform, i)) + csv.leadingCell(secondsOf(waveform, i)));
            text.write(
                    endings.computeIfAbsent(waveform.code(i), code -> csv.row(List.of(waveform.value(sample), code))));
        }
        text.flush();
    }

    /** Counts from the window's start, which all its channels share. */
    private static double secondsOf(Waveform waveform, int sample) {
        return waveform.channel().delayUs() / 1e6 + sample / waveform.window().rateHz();
    }

    private static Instant timeOf(Waveform waveform, int sample) {
        return Csv.instant(waveform.window().startUs() + Math.round(secondsOf(waveform, sample) * 1e6));
    }

    /** Writes the codes as 16-bit mono PCM, at the nearest whole rate. */
    static void writeWav(Waveform waveform, OutputStream stream) throws IOException {
        ByteBuffer wav = ByteBuffer.allocate(Wav.HEADER_BYTES + waveform.codes().length * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        wav.put(Wav.header(1, waveform.window().rateHz(), waveform.codes().length));
        int zero = codeAtWavZero(waveform.channel());
        for (int i = 0; i < waveform.codes().length; i++) {
            wav.putShort((short) (waveform.code(i) - zero));
        }
        stream.write(wav.array());
    }

    private static int codeAtWavZero(Waveform.Channel channel) {
        return Wav.codeAtZero(channel.bits(), channel.signed());
    }

    /** Writes what a WAV file has no place for: the time, the true rate and the units. */
    static void writeDescription(Arrival lastPiece, Waveform waveform, OutputStream stream) throws IOException {
        Map<String, Object> fields =
                new TreeMap<>(lastPiece.telemetry().message().metrics());
        fields.keySet().removeAll(Set.of("kind", "seq", "crc32", "pieces", "piece", "piece.start", "piece.crc32"));
        fields.put("gateway", lastPiece.gateway());
        fields.put("time", Csv.PLAIN.cell(timeOf(waveform, 0)));
        fields.put("code.at.zero", codeAtWavZero(waveform.channel()));
        Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
        stream.write((gson.toJson(fields) + "\n").getBytes(UTF_8));
    }
}
