package io.tsadc.cli.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Client;
import io.tsadc.cli.mqtt.Intake;
import io.tsadc.cli.mqtt.Messages;
import io.tsadc.cli.mqtt.TestBroker;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Waveform;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    private final Messages messages = new Messages();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path root;

    private Path out() {
        return root.resolve("a/b/out");
    }

    private Intake exporter(FileFormat format, Csv csv) throws IOException {
        return new Intake(new Exporter(
                Folder.at(out()), format, csv, 99, new PrintWriter(new StringWriter()), new PrintWriter(err)));
    }

    private void export(FileFormat format, List<Message> sent) throws IOException {
        Intake intake = exporter(format, Csv.PLAIN);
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
    void shouldTimeEachSampleWithItsChannelsDelay() throws IOException {
        Message waveform = messages.delayedWaveform();
        export(FileFormat.CSV, List.of(waveform));
        export(FileFormat.WAV, List.of(waveform));
        assertThat(files(".csv").get(0)).hasContent("""
                time,seconds,shaft (g),code
                2027-01-15T08:00:00.000063Z,6.3E-5,0.5,1
                2027-01-15T08:00:00.001040Z,0.0010395625,1.5,3
                """);
        assertThat(files(".json").get(0)).content().contains("\"delay.us\": 63", "08:00:00.000063Z");
    }

    @Test
    void shouldLogMeasurementsInOneFileWithEmptyCellsWhileTheyAreNotValid() throws IOException {
        export(
                FileFormat.CSV,
                List.of(messages.measured(0, false), messages.measured(1, true), messages.measured(2, false)));
        assertThat(files("")).hasSize(1);
        assertThat(Files.readAllLines(files("").get(0)))
                .satisfiesExactly(
                        heading -> assertThat(heading)
                                .contains(",motor.valid,motor.rms,motor.rms.unit,motor.zone,motor.zone.letter,"),
                        row -> assertThat(row).contains(",g,0.5,0.0,,mm/s,,,1.0,50.0,Hz,"),
                        row -> assertThat(row).contains(",g,0.5,1.0,4.5,mm/s,3.0,C,1.0,50.0,Hz,"),
                        row -> assertThat(row).contains(",g,0.5,0.0,,mm/s,,,1.0,50.0,Hz,"));
    }

    /** Returns the cells of each row that are not empty, by their headings. */
    private static List<Map<String, String>> rows(Path log) throws IOException {
        List<String[]> lines = Files.readAllLines(log).stream()
                .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        String[] heading = lines.get(0);
        assertThat(lines).allSatisfy(cells -> assertThat(cells).hasSameSizeAs(heading));
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .filter(i -> !cells[i].isEmpty())
                        .boxed()
                        .collect(Collectors.toMap(i -> heading[i], i -> cells[i])))
                .toList();
    }

    @Test
    void shouldLogEveryEventOfAJobInOneFileWhoseFirstColumnsStayInPlace() throws IOException {
        var alarm = new Event.Alarm("=Hot", "=Hot: t above 70", "t.mean", 71.5, 70, 4);
        export(
                FileFormat.CSV,
                List.of(
                        messages.dip(),
                        messages.writer().event(Event.alarm(alarm, 1)),
                        messages.recordReady(),
                        messages.writer().event(Event.gap(Event.GapCause.HOST, 4096, 512, true, 2)),
                        messages.writer().event(Event.clear(alarm, 3)),
                        messages.writer().event(Event.skipped(4, 2, "busy")),
                        messages.writer().event(Event.end(5, 6000, 7, "stopped", 5))));
        assertThat(files("")).hasSize(1);
        assertThat(files("").get(0))
                .hasFileName("plant-line1_pump_simulated_20270115T080000.000Z_events.csv")
                .content()
                .startsWith("time,gateway,job,source,run,seq,measurement,event,detail,duration.ms,extreme.v,partial,"
                        + "time.us,");
        assertThat(rows(files("").get(0)))
                .zipSatisfy(
                        List.of(
                                Map.of("event", "dip", "extreme.v", "115.5", "phases", "\"l1,l3\"", "clipped", "0.0"),
                                Map.of("event", "alarm", "alarm", "'=Hot", "value", "71.5", "threshold", "70.0"),
                                Map.of("event", "record", "record.id", "12", "cause", "dip", "complete", "true"),
                                Map.of("event", "gap", "cause", "host", "first.index", "4096", "frames", "512"),
                                Map.of("event", "clear", "cause", "recovered", "time", "1970-01-01T00:00:00.000003Z"),
                                Map.of("event", "skipped", "runs", "2"),
                                Map.of("event", "end", "windows", "5", "unfinished", "7")),
                        (row, expected) -> assertThat(row).containsAllEntriesOf(expected));
    }

    @Test
    void shouldKeepTheMetricsOfAnEventThatItDoesNotKnow() throws IOException {
        export(FileFormat.CSV, List.of(messages.writer().event(new Event("flicker", 0, "", Map.of("pst", 1.5)))));
        assertThat(rows(files("").get(0)).get(0)).containsEntry("pst", "1.5");
    }

    @ParameterizedTest
    @EnumSource(Csv.class)
    void shouldGiveALogThatWasEmptiedItsHeadingAgain(Csv csv) throws IOException {
        Intake intake = exporter(FileFormat.CSV, csv);
        intake.accept(Messages.TOPIC, messages.summary(0).toJson());
        Path log = files("").get(0);
        String heading = Files.readAllLines(log).get(0);
        Files.write(log, new byte[0]);
        intake.accept(Messages.TOPIC, messages.summary(1).toJson());
        intake.accept(Messages.TOPIC, messages.summary(2).toJson());
        assertThat(files("")).containsExactly(log);
        assertThat(Files.readAllLines(log)).hasSize(3).startsWith(heading).containsOnlyOnce(heading);
    }

    @ParameterizedTest
    @CsvSource({"^.*\\n, ''", "..\\n$, ''", "'(?s)(?<=time,ga).*', ''", "',', ;"})
    void shouldStartANewLogBesideOneThatWasCutOrSavedInAnotherForm(String part, String replacement) throws IOException {
        Intake intake = exporter(FileFormat.CSV, Csv.PLAIN);
        intake.accept(Messages.TOPIC, messages.summary(0).toJson());
        Path log = files("").get(0);
        String changed = Files.readString(log).replaceAll(part, replacement);
        Files.writeString(log, changed);
        intake.accept(Messages.TOPIC, messages.summary(1).toJson());
        assertThat(Files.readString(log)).isEqualTo(changed);
        assertThat(rows(files("").get(1)))
                .singleElement()
                .satisfies(row -> assertThat(row).containsEntry("seq", "1"));
    }

    @Test
    void shouldLeaveTheLogOfAnEarlierExportAsItIs() throws IOException {
        String earlier = "time,gateway,job,source,run,seq,measurement,event,detail,duration.ms,extreme.v,time.us\n";
        Path log = Files.createDirectories(out()).resolve("plant-line1_pump_simulated_20270115T080000.000Z_events.csv");
        Files.writeString(log, earlier);
        export(FileFormat.CSV, List.of(messages.dip(), messages.dip()));
        assertThat(Files.readString(log)).isEqualTo(earlier);
        assertThat(rows(files("events_2.csv").get(0))).hasSize(2);
    }

    @Test
    void shouldReportEachChangeOfHealthOnce() throws IOException {
        List<String> starved = List.of("slow holds the board");
        export(
                FileFormat.CSV,
                List.of(
                        messages.running(true, List.of()),
                        messages.running(false, starved, "rough"),
                        messages.running(false, starved, "rough"),
                        messages.running(true, List.of()),
                        messages.running(true, List.of())));
        assertThat(err.toString().replace("plant/line1 pump: ", "").lines())
                .containsExactly(
                        "running, NOT HEALTHY: continuous",
                        "!! slow holds the board",
                        "!! raised alarms: rough",
                        "running: continuous");
    }

    @ParameterizedTest
    @CsvSource({
        "давление, давление, u434u430u432u43bu435u43du438u435",
        "Öl, Öl, Ol",
        "O\u0308l / 2, Öl-2, Ol-2",
        "दाब, दाब, u926u93eu92c",
        "Pump’s inlet [2], Pump-s-inlet-2, Pump-s-inlet-2",
        "'\u202e..', x, x"
    })
    void shouldKeepLettersOfAnyScriptWhereTheFileSystemTakesThem(String name, String kept, String ascii)
            throws IOException {
        export(FileFormat.CSV, new Messages("pump", name, "V").waveform(0, 1, i -> 1));
        boolean unicode = System.getProperty("sun.jnu.encoding").equals("UTF-8");
        assertThat(files("")).singleElement().asString().endsWith("Z_" + (unicode ? kept : ascii) + ".csv");
        Arrival arrival = new Arrival("g", "", new Telemetry(new Header(Kind.SUMMARY, "j", "", 0, ""), null, null), 0);
        assertThat(FileName.of(arrival, 0, name))
                .isEqualTo(new FileName("g_j_19700101T000000.000Z_" + kept, "g_j_19700101T000000.000Z_" + ascii));
    }

    @Test
    void shouldCutLongNamesToWhatAFileSystemTakes() throws IOException {
        String name = "压力".repeat(100);
        Message waveform = new Messages(name, name, "V").waveform(0, 1, i -> 1).get(0);
        exporter(FileFormat.WAV, Csv.PLAIN).accept(name + "/" + name + "/TSADC/x", waveform.toJson());
        assertThat(files(""))
                .hasSize(2)
                .allSatisfy(file -> assertThat(file.toString()).containsAnyOf("压力", "u538bu529b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --excel=point | time (UTC),seconds,Öl (m/s²),code | 2027-01-15 08:00:00.001,0.0010395625,1.5,3
            --excel=comma | time (UTC);seconds;Öl (m/s²);code | 2027-01-15 08:00:00,001;0,0010395625;1,5;3
            """)
    void shouldWriteCsvAsExcelWantsIt(String option, String heading, String lastRow) throws Exception {
        try (TestBroker broker = new TestBroker()) {
            Client export = Client.listening("export", "--broker", broker.url(), "--out=" + out(), option, "--count=1");
            Messages oil = new Messages("pump", "Öl", "m/s²");
            List.of(oil.measured(0, true), oil.measured(1, true), oil.delayedWaveform())
                    .forEach(broker::publish);
            assertThat(export.status()).isZero();
        }
        assertThat(Files.readString(files("l.csv").get(0)))
                .startsWith("\ufeff" + heading + "\r\n")
                .endsWith("\r\n" + lastRow + "\r\n");
        assertThat(Files.readString(files("summaries.csv").get(0)))
                .containsOnlyOnce("\ufeff")
                .hasLineCount(3);
    }

    @Test
    void shouldSayWhyTheFolderCannotBeUsed() throws IOException {
        Path file = Files.createFile(root.resolve("file"));
        assertThatThrownBy(() -> Folder.at(file))
                .hasMessage("cannot write to " + file + ": a file of that name is in the way");
    }
}
