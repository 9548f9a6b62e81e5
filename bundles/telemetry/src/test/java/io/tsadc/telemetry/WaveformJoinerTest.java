package io.tsadc.telemetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveformJoinerTest {
    private final JobWriter writer = new JobWriter("job", () -> 0);
    private final List<WaveformJoiner.Incomplete> incomplete = new ArrayList<>();
    private final AtomicLong nowMs = new AtomicLong();
    private final WaveformJoiner joiner = new WaveformJoiner(10_000_000, nowMs::get, incomplete::add);

    private static Waveform waveform(long window, int samples) {
        short[] codes = new short[samples];
        Random random = new Random(window);
        for (int i = 0; i < samples; i++) {
            codes[i] = (short) random.nextInt();
        }
        return new Waveform(
                new Window(window, 0, "ADC16", "05S", 100, samples, 0, 0, OptionalLong.empty()),
                new Waveform.Channel(0, 1, "ch0", "V", 16, false, 5.0 / 65536, 1, 0),
                codes);
    }

    private List<Waveform> feed(String origin, List<Message> messages) throws TelemetryException {
        List<Waveform> joined = new ArrayList<>();
        for (Message message : messages) {
            joiner.add(origin, Telemetry.read(message)).ifPresent(joined::add);
        }
        return joined;
    }

    @Property(seed = "2", tries = 100)
    void shouldJoinShuffledAndRepeatedPiecesOnce(
            @ForAll @IntRange(min = 1, max = 3000) int samples,
            @ForAll @IntRange(min = 256, max = 2000) int pieceBytes,
            @ForAll Random random)
            throws TelemetryException {
        Waveform sent = waveform(nowMs.incrementAndGet(), samples);
        List<Message> messages = new ArrayList<>(writer.waveform(sent, pieceBytes));
        assertThat(messages).allMatch(message -> message.body().length <= pieceBytes);
        List.copyOf(messages).forEach(message -> messages.add(Fixtures.parse(message.toJson())));
        Collections.shuffle(messages, random);

        assertThat(feed("a", messages))
                .singleElement()
                .extracting(Waveform::codes)
                .isEqualTo(sent.codes());
        joiner.giveUpSilent(Duration.ZERO);
        assertThat(incomplete).isEmpty();
    }

    @Test
    void shouldCarryTheLongestWaveformAndNumberEachPiece() throws TelemetryException {
        Waveform sent = waveform(0, Waveform.MAX_SAMPLES);
        List<Message> pieces = writer.waveform(sent, JobWriter.DEFAULT_PIECE_BYTES);
        assertThat(pieces.get(122).metrics()).containsEntry("seq", 122L).containsEntry("pieces", 123);
        assertThat(writer.waveform(waveform(1, 1), 256).get(0).metrics()).containsEntry("seq", 123L);
        assertThat(Arrays.mismatch(feed("a", pieces).get(0).codes(), sent.codes()))
                .isEqualTo(-1);
    }

    @Test
    void shouldReadUnsignedCodesAbove32767() {
        Waveform waveform = waveform(0, 1);
        waveform.codes()[0] = (short) 0xC000;
        assertThat(waveform.value(0)).isEqualTo(3.75);
    }

    @Test
    void shouldNameMissingPiecesAfterTheSilence() throws TelemetryException {
        List<Message> pieces = writer.waveform(waveform(0, 1024), 256);
        feed("a", List.of(pieces.get(6), pieces.get(1), pieces.get(2)));
        nowMs.set(999);
        joiner.giveUpSilent(Duration.ofSeconds(1));
        assertThat(incomplete).isEmpty();
        nowMs.set(1000);
        joiner.giveUpSilent(Duration.ofSeconds(1));
        assertThat(incomplete)
                .extracting(WaveformJoiner.Incomplete::reason)
                .containsExactly("5 of 8 pieces missing (0, 3-5, 7)");
    }

    @Test
    void shouldKeepGatewaysApart() throws TelemetryException {
        List<Message> pieces = writer.waveform(waveform(0, 256), 256);
        assertThat(feed("a", pieces.subList(0, 1))).isEmpty();
        assertThat(feed("b", pieces.subList(1, 2))).isEmpty();
    }

    @Test
    void shouldRefuseAPieceThatContradictsTheOthers() throws TelemetryException {
        List<Message> pieces = writer.waveform(waveform(0, 256), 256);
        feed("a", pieces.subList(0, 1));
        assertThatThrownBy(() -> feed("a", List.of(Fixtures.with(pieces.get(1), "scale", 2.0))))
                .hasMessageContaining("contradicts");
        assertThat(feed("a", pieces.subList(1, 2))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"crc32, 5, checksum", "samples, 4000000, hold 256 of 4000000", "piece.start, 0, hole at sample 128"})
    void shouldNotPassOnPiecesThatDoNotAddUp(String metric, long value, String reason) throws TelemetryException {
        List<Message> pieces = writer.waveform(waveform(0, 256), 256).stream()
                .map(piece -> Fixtures.with(piece, metric, value))
                .toList();
        assertThat(feed("a", pieces)).isEmpty();
        assertThat(incomplete).singleElement().asString().contains(reason);
    }

    @Test
    void shouldGiveUpTheOldestWhenMemoryIsUsedUp() throws TelemetryException {
        Message piece = writer.waveform(waveform(0, 40_000), 65_536).get(0);
        Message boastful = Fixtures.with(Fixtures.with(piece, "samples", 4_000_000), "pieces", 4_000_000);
        for (long window = 0; window < 1000; window++) {
            feed("a", List.of(Fixtures.with(boastful, "window", window)));
        }
        assertThat((1000 - incomplete.size()) * 65_536).isBetween(9_000_000, 10_000_000);
        assertThat(incomplete.get(0).window().number()).isZero();
        assertThat(incomplete.get(0).reason()).contains("(1-3999999)", "memory");
    }
}
