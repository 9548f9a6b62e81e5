package io.tsadc.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TelemetryTest {
    private static final long TIME_US = 1_800_000_000_000_000L;
    private static final Window WINDOW =
            new Window(12, 1, "ADC16", "55S", 1000, 4, TIME_US, 1L << 32, OptionalLong.of((1L << 32) + 1));
    private static final Losses LOSSES = new Losses(3, 2, 1);
    private static final Summary SUMMARY = new Summary(
            WINDOW,
            LOSSES,
            1,
            List.of(
                    new Summary.Channel("shaft", "m/s²", Map.of("min", -2.0, "ac.rms", 1.25, "band.low.rms", 0.5)),
                    new Summary.Channel("ch5", "V", Map.of("mean", 0.125))));
    private static final Waveform WAVEFORM =
            new Waveform(WINDOW, new Waveform.Channel(4, 2, "shaft", "m/s²", 16, true, 5.0 / 32768, 2, 1), new short[] {
                -32768, -1, 258, 32767
            });
    private static final Event ALARM =
            Event.alarm(new Event.Alarm("rough", "rough: shaft.ac.rms > 1", "shaft.ac.rms", 1.25, 1, 12), TIME_US);
    private static final Status STATUS =
            new Status(Status.WAITING, "board 1 does not answer; check that it is seated", LOSSES);

    private final JobWriter writer = new JobWriter("pump 1", () -> 1_800_000_000_250L);

    private Message write(Kind kind) {
        return switch (kind) {
            case SUMMARY -> writer.summary(SUMMARY);
            case WAVEFORM ->
                writer.waveform(WAVEFORM, JobWriter.DEFAULT_PIECE_BYTES).get(0);
            case EVENT -> writer.event(ALARM);
            case STATUS -> writer.status(STATUS);
        };
    }

    @Test
    void shouldReadTheFixturesOfSchema1() throws Exception {
        Telemetry summary = Telemetry.read(Fixtures.load(Kind.SUMMARY));
        assertThat(summary.header()).isEqualTo(new Header(Kind.SUMMARY, "pump 1", "r0123456789a", 7, "simulator"));
        assertThat(summary.content()).isEqualTo(SUMMARY);
        assertThat(Telemetry.read(Fixtures.load(Kind.EVENT)).content()).isEqualTo(ALARM);
        assertThat(Telemetry.read(Fixtures.load(Kind.STATUS)).content()).isEqualTo(STATUS);

        Waveform waveform = new WaveformJoiner(1000, () -> 0, incomplete -> {})
                .add("", Telemetry.read(Fixtures.load(Kind.WAVEFORM)))
                .orElseThrow();
        assertThat(waveform).usingRecursiveComparison().isEqualTo(WAVEFORM);
        assertThat(waveform.value(0)).isEqualTo(-9);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void shouldStillWriteAllThatTheFixturesHold(Kind kind) throws IOException {
        writer.startRun("simulator");
        Message fixture = Fixtures.with(Fixtures.with(Fixtures.load(kind), "run", writer.run()), "seq", 0L);
        Message written = Fixtures.parse(write(kind).toJson());

        // As JSON values, so that 2.0 equals 2.
        JsonObject values = new Gson().toJsonTree(written.metrics()).getAsJsonObject();
        fixture.metrics()
                .forEach(
                        (name, value) -> assertThat(values.get(name)).as(name).isEqualTo(new Gson().toJsonTree(value)));
        assertThat(written.body()).isEqualTo(fixture.body());
        assertThat(written.timestampMs()).isEqualTo(fixture.timestampMs());
    }

    @Test
    void shouldNumberEachKindFromZeroInEachRun() throws TelemetryException {
        Header first = Telemetry.read(write(Kind.STATUS)).header();
        assertThat(first.source()).isEqualTo("none");
        assertThat(write(Kind.STATUS).metrics()).containsEntry("seq", 1L).containsEntry("run", first.run());
        assertThat(write(Kind.EVENT).metrics()).containsEntry("seq", 0L);

        writer.startRun("hardware");
        assertThat(write(Kind.STATUS).metrics())
                .containsEntry("seq", 0L)
                .containsEntry("source", "hardware")
                .doesNotContainEntry("run", first.run());
    }

    @Test
    void shouldKeepOnlyValuesThatEveryEncodingCarries() {
        Map<String, Object> given =
                Map.of("nan", Double.NaN, "inf", Float.POSITIVE_INFINITY, "short", (short) 1, "float", 0.25f);
        assertThat(new Message(0, given, null).metrics()).isEqualTo(Map.of("float", 0.25));
    }

    @Test
    void shouldCountBodyAndTextInTheSize() {
        assertThat(new Message(0, Map.of("a", "x".repeat(500)), new byte[4000]).sizeBytes())
                .isBetween(4500L, 6000L);
    }

    @Test
    void shouldKeepUnknownMetricsAndEvents() throws TelemetryException {
        Message message = Fixtures.with(Fixtures.with(write(Kind.EVENT), "event", "frost"), "degrees", -3L);
        Event event = (Event) Telemetry.read(message).content();
        assertThat(event.name()).isEqualTo("frost");
        assertThat(event.facts()).containsEntry("degrees", -3L);
    }

    @Test
    void shouldDescribeGapsAndSkippedRuns() {
        assertThat(writer.event(Event.gap(Event.GapCause.BOARD, 512, 40, false, TIME_US))
                        .metrics())
                .containsAllEntriesOf(Map.of("cause", "board", "first.index", 512L, "frames", 40L, "exact", false))
                .containsEntry("detail", "about 40 frames lost from index 512: the board's FIFO overran");
        assertThat(writer.event(Event.skipped(TIME_US, 1, "the board was busy")).metrics())
                .containsAllEntriesOf(Map.of("event", "skipped", "time.us", TIME_US, "runs", 1L))
                .containsEntry("detail", "1 scheduled capture skipped: the board was busy");
    }

    @Test
    void shouldGiveEachValueToItsChannelWhateverTheNames() throws TelemetryException {
        List<Summary.Channel> channels = Stream.of("rate", "lost", "pump", "pump.x")
                .map(name -> new Summary.Channel(name, "", Map.of("rms", (double) name.length())))
                .toList();
        Summary summary = new Summary(WINDOW, LOSSES, 0, channels);
        assertThat(Telemetry.read(writer.summary(summary)).content()).isEqualTo(summary);
    }

    @Test
    void shouldCarryMeasurementsWithTheirUnitsAndLeaveOutWhatIsNotKnown() throws TelemetryException {
        Summary summary = new Summary(
                WINDOW,
                LOSSES,
                0,
                SUMMARY.channels(),
                List.of(
                        new Summary.Measurement(
                                "feeder", Map.of("l1.v", "V", "pf", ""), Map.of("l1.v", 230.0, "valid", 1.0)),
                        new Summary.Measurement("tank", Map.of("value", "m of water"), Map.of("valid", 0.0))));
        Message message = writer.summary(summary);

        assertThat(message.metrics())
                .containsEntry("feeder.l1.v", 230.0)
                .containsEntry("tank.valid", 0.0)
                .doesNotContainKeys("feeder.pf", "tank.value");
        assertThat(message.metrics().get("measurements").toString().lines())
                .containsExactlyInAnyOrder("feeder.l1.v V", "feeder.pf", "tank.value m of water");
        assertThat(Telemetry.read(Fixtures.parse(message.toJson())).content()).isEqualTo(summary);
    }

    @Test
    void shouldCarryHealthWarningsAndAlarmsOneALine() throws TelemetryException {
        Status status = new Status(Status.RUNNING, "", LOSSES, false, List.of("a\nb", "c"), List.of("hot", "hot#2"));
        Message message = writer.status(status);

        assertThat(message.metrics())
                .containsAllEntriesOf(
                        Map.of("healthy", false, "warnings", "a b\nc", "alarms", "hot\nhot#2", "alarms.active", 2));
        assertThat(Telemetry.read(message).content()).isEqualTo(status);
    }

    @Test
    void shouldRefuseTwoValuesUnderOneName() {
        List<Summary.Channel> channels = List.of(
                new Summary.Channel("a", "V", Map.of("ac.rms", 1.0)),
                new Summary.Channel("a.ac", "V", Map.of("rms", 2.0)));
        assertThatThrownBy(() -> writer.summary(new Summary(WINDOW, LOSSES, 0, channels)))
                .hasMessage("two values would be published as a.ac.rms; rename a channel");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "STATUS|schema|2|the message has schema 2 and this version reads schema 1; upgrade it",
                "STATUS|state||metric state is missing",
                "STATUS|seq|1.5|metric seq is '1.5' but must be a whole number",
                "SUMMARY|rate.hz|0|metric rate.hz is '0.0' but must be above 0",
                "WAVEFORM|samples|4000001|metric samples is '4000001.0' but must be 1 to 4000000",
                "WAVEFORM|piece.start|1|metric piece.start is '1.0' but must be 0 to 0",
                "WAVEFORM|piece.crc32|1|the body of a waveform piece does not match its checksum"
            })
    void shouldSayWhatIsWrong(Kind kind, String metric, Double value, String expected) {
        assertThatThrownBy(() -> Telemetry.read(Fixtures.with(write(kind), metric, value)))
                .isInstanceOf(TelemetryException.class)
                .hasMessage(expected);
    }

    @Property(seed = "1", tries = 3000)
    void shouldReadOrRefuseWhateverAMetricHolds(@ForAll Kind kind, @ForAll Random random) {
        Message message = write(kind);
        List<String> names = List.copyOf(message.metrics().keySet());
        List<Object> values = Arrays.asList(null, "", ",", "a,a", true, -1, 0, 1e300, Long.MIN_VALUE, Long.MAX_VALUE);
        Message changed = Fixtures.with(
                message, names.get(random.nextInt(names.size())), values.get(random.nextInt(values.size())));
        try {
            assertThat(Telemetry.read(changed).header().kind()).isEqualTo(kind);
        } catch (TelemetryException e) {
            assertThat(e).hasMessageMatching("metric .*|the .*");
        }
    }
}
