package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Waveform;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntakeTest {
    private final Messages messages = new Messages();
    private final StringWriter err = new StringWriter();
    private final List<Arrival> arrivals = new ArrayList<>();
    private final List<Waveform> waveforms = new ArrayList<>();
    private final Intake intake = new Intake(new PrintingListener(new PrintWriter(err)) {
        @Override
        protected void accept(Arrival arrival) {
            arrivals.add(arrival);
        }

        @Override
        public void onWaveform(Arrival lastPiece, Waveform waveform) {
            waveforms.add(waveform);
        }
    });

    private void send(Message... sent) throws IOException {
        for (Message message : sent) {
            intake.accept(Messages.TOPIC, message.toJson());
        }
    }

    private static byte[] encode(String form, Message message) {
        Payload nested = new Payload(1L, Map.of(), message.toJson());
        return switch (form) {
            case "json" -> Encoding.JSON.encode(Messages.payload(message));
            case "protobuf" -> Encoding.PROTOBUF.encode(Messages.payload(message));
            case "gzip" -> Encoding.PROTOBUF.encodeCompressed(Messages.payload(message));
            case "in json" -> Encoding.JSON.encode(nested);
            case "in gzip" -> Encoding.PROTOBUF.encodeCompressed(nested);
            default -> message.toJson();
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "protobuf", "gzip", "raw", "in json", "in gzip"})
    void shouldReadEveryEncodingAlike(String form) throws Exception {
        Message summary = messages.summary(0);
        intake.accept("$EDC/" + Messages.TOPIC, encode(form, summary));
        for (Message piece : messages.waveform(0, 200, i -> i - 100)) {
            intake.accept(Messages.TOPIC, encode(form, piece));
        }
        assertThat(arrivals).extracting(Arrival::gateway).containsOnly("plant/line1");
        assertThat(arrivals.get(0).telemetry().content())
                .isEqualTo(Telemetry.read(summary).content());
        assertThat(waveforms.get(0).codes())
                .hasSize(200)
                .startsWith((short) -100)
                .endsWith((short) 99);
    }

    @Test
    void shouldCountMissingMessagesForEachKindAndDropRepeats() throws IOException {
        List<Message> summaries =
                LongStream.range(0, 8).mapToObj(messages::summary).toList();
        send(summaries.get(2), messages.status("running", ""), summaries.get(3), summaries.get(3));
        send(summaries.get(7), summaries.get(5), summaries.get(5));
        assertThat(arrivals).extracting(arrival -> arrival.header().seq()).containsExactly(2L, 0L, 3L, 7L, 5L);
        assertThat(arrivals).extracting(Arrival::missing).containsExactly(0L, 0L, 0L, 3L, 0L);
        assertThat(arrivals.get(3).missingText()).isEqualTo("3 summary messages missing (seq 4-6)");
    }

    @Test
    void shouldExpectANewRunFromItsStartWhileTheOldOneIsStillArriving() throws IOException {
        send(messages.summary(0));
        Message straggler = messages.summary(1);
        messages.writer().startRun("hardware");
        messages.summary(0);
        send(messages.status("running", ""), straggler, messages.summary(1));
        assertThat(arrivals).extracting(Arrival::missing).containsExactly(0L, 0L, 0L, 1L);
    }

    @Test
    void shouldSkipWhatCannotBeReadAndGoOn() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bomb)) {
            gzip.write(new byte[20 << 20]);
        }
        byte[] good = messages.summary(0).toJson();
        byte[] later =
                new String(good, UTF_8).replace("\"schema\":1", "\"schema\":2").getBytes(UTF_8);
        byte[] foreign = "{\"metrics\":{\"temperature\":21}}".getBytes(UTF_8);
        for (byte[] payload : List.of(foreign, Arrays.copyOf(good, 50), bomb.toByteArray(), later, new byte[0], good)) {
            intake.accept(Messages.TOPIC, payload);
        }
        assertThat(arrivals).hasSize(1);
        assertThat(err.toString())
                .hasLineCount(5)
                .containsSubsequence("not a job's telemetry", "cut short", "expands to more", "schema 2");
    }

    @Property(seed = "4", tries = 300)
    void shouldReadOrSkipADamagedMessage(@ForAll Random random) throws IOException {
        IntakeTest fresh = new IntakeTest();
        byte[] bytes = encode(
                random.nextBoolean() ? "protobuf" : "in json",
                messages.waveform(0, 9, i -> i).get(0));
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        fresh.intake.accept(Messages.TOPIC, bytes);
        assertThat(fresh.arrivals).hasSize(fresh.err.toString().startsWith("skipped") ? 0 : 1);
        assertThat(fresh.waveforms)
                .allSatisfy(waveform -> assertThat(waveform.codes()).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8));
    }
}
