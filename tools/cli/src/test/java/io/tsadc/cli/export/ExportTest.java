package io.tsadc.cli.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.cli.mqtt.Intake;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Waveform;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private final Messages messages = new Messages();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path root;

    private Path out() {
        return root.resolve("a/b/out");
    }

    private Intake exporter(FileFormat format) throws IOException {
        return new Intake(
                new Exporter(Folder.at(out()), format, 99, new PrintWriter(new StringWriter()), new PrintWriter(err)));
    }

    private void export(FileFormat format, List<Message> sent) throws IOException {
        Intake intake = exporter(format);
        for (Message message : sent) {
            intake.accept(Messages.TOPIC, message.toJson());
        }
        intake.finish();
    }

    private List<Path> files(String ending) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void shouldWriteAWaveformWithTimeAndUnits() throws IOException {
        export(FileFormat.CSV, messages.waveform(0, 2, i -> 1000 - 1500 * i));
        assertThat(files(""))
                .singleElement()
                .satisfies(file -> assertThat(file)
                        .hasFileName("plant-line1_pump_simulated_20270115T080000.000Z_shaft.csv")
                        .hasContent("""
                        time,seconds,shaft (g),code
                        2027-01-15T08:00:00.000000Z,0.0,1.0,1000
                        2027-01-15T08:00:00.000977Z,9.765625E-4,-0.5,-500
                        """));
    }

    @ParameterizedTest
    @CsvSource({"16, true, -5, -5, 0", "16, false, 65535, 32767, 32768", "12, false, 4095, 4095, 0"})
    void shouldWriteAWavThatOthersRead(int bits, boolean signed, int code, short sample, int codeAtZero)
            throws Exception {
        var channel = new Waveform.Channel(3, 1, "shaft", "g", bits, signed, 0.5, 2, 1);
        export(
                FileFormat.WAV,
                messages.writer()
                        .waveform(new Waveform(Messages.window(0, 1), channel, new short[] {(short) code}), 256));

        try (AudioInputStream wav =
                AudioSystem.getAudioInputStream(files(".wav").get(0).toFile())) {
            assertThat(wav.getFormat().toString()).startsWith("PCM_SIGNED 1024.0 Hz, 16 bit, mono");
            assertThat(wav.readAllBytes()).containsExactly(sample & 0xff, sample >> 8);
        }
        assertThat(files(".json").get(0))
                .content()
                .contains(
                        "\"code.at.zero\": " + codeAtZero,
                        "\"unit\": \"g\"",
                        "\"rate.hz\": 1024",
                        "2027-01-15T08:00:00");
    }

    @Test
    void shouldReportAnIncompleteWaveformAndNotWriteIt() throws IOException {
        List<Message> pieces = messages.waveform(4, 384, i -> i);
        export(FileFormat.WAV, List.of(pieces.get(0), pieces.get(2)));
        assertThat(files("")).isEmpty();
        assertThat(err.toString()).contains("incomplete waveform of shaft in window 4: 1 of 3 pieces missing (1)");
    }

    @Test
    void shouldLogSummariesInOneFileUntilTheColumnsChange() throws IOException {
        Message renamed = new Messages("pump", "motor", "g").summary(2);
        export(FileFormat.WAV, List.of(messages.summary(0), messages.summary(1), renamed));
        assertThat(files("summaries.csv")).hasSize(2);
        List<String> lines = Files.readAllLines(files("summaries.csv").get(0));
        assertThat(lines).hasSize(3);
        assertThat(lines.get(0))
                .startsWith("time,gateway,job,source,")
                .contains(",shaft.unit,shaft.ac.rms,shaft.max,shaft.mean,shaft.min,", "lost.board");
        assertThat(lines.get(2))
                .startsWith("2027-01-15T08:00:01.000000Z,plant/line1,pump,simulator,")
                .contains(",g,2.25,2.0,0.0,-2.0,");
    }

    @Test
    void shouldNeverReplaceAFileOrFollowALink() throws IOException {
        export(FileFormat.CSV, messages.waveform(0, 2, i -> 1));
        Path first = files("").get(0);
        Files.writeString(first, "mine");
        Files.createSymbolicLink(Path.of(first.toString().replace(".csv", "_2.csv")), root.resolve("outside"));
        export(FileFormat.CSV, messages.waveform(0, 2, i -> 2));
        assertThat(first).hasContent("mine");
        assertThat(files("")).containsExactly(first, Path.of(first.toString().replace(".csv", "_3.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../up", "/abs", "=1+1", " @SUM(1)", "a;-2", "\t+1", "a\n=1", "\"=1", "..\\x"})
    void shouldKeepNamesInTheFolderAndOutOfFormulas(String name) throws IOException {
        Messages odd = new Messages(name + "x".repeat(500), name, name);
        export(
                FileFormat.CSV,
                List.of(odd.summary(0), odd.waveform(0, 1, i -> 1).get(0)));
        assertThat(files("")).hasSize(2).allSatisfy(file -> {
            assertThat(file).hasParent(out());
            assertThat(file).content().hasLineCount(2).doesNotContainPattern("(?m)(^|[,;])[\\s\"]*([=+@]|-(?!2\\.0,))");
        });
    }

    @Test
    void shouldSayWhyTheFolderCannotBeUsed() throws IOException {
        Path file = Files.createFile(root.resolve("file"));
        assertThatThrownBy(() -> Folder.at(file))
                .hasMessage("cannot write to " + file + ": a file of that name is in the way");
    }
}
