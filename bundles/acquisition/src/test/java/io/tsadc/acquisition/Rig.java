package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.Channels;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** An engine on a strictly timed simulator and a virtual clock, at 1 us a bus cycle. Board 1 is an ADC16. */
final class Rig {
    static final long SECOND = 1_000_000_000L;
    static final long EPOCH_MICROS = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;

    final VirtualClock clock = new VirtualClock();
    final Simulator simulator;
    final Engine engine;

    Rig(Quirk... quirks) {
        this(Set.of(quirks), Calibration.DEFAULT);
    }

    Rig(Set<Quirk> quirks, Calibration calibration) {
        simulator = Simulator.builder()
                .boards("ADC24,ADC16,ADC16,ADC24")
                .timing(Timing.STRICT)
                .virtual(clock, 1000)
                .quirks(quirks)
                .calibration(calibration)
                .build();
        engine = Engine.on(simulator);
    }

    static Request request(int board, String channels, double rateHz) {
        return Request.of(board, Channels.parse(channels), rateHz);
    }

    /** Makes each code of an ADC16 at 05S tell its channel and, modulo 4096, its scan. */
    Rig stamp(int board) {
        IntStream.range(0, 16)
                .forEach(channel -> simulator.setSignal(
                        board, channel, (seconds, scan, period) -> stamp(channel, scan) * 5.0 / 65536));
        return this;
    }

    static int stamp(int channel, long scan) {
        return (int) (scan % 4096) * 16 + channel;
    }

    static void assertStamped(Frames frames, long firstScan, long stride) {
        List<Integer> channels = frames.format().channels();
        for (int column = 0; column < channels.size(); column++) {
            for (int frame = 0; frame < frames.count(); frame++) {
                int expected = stamp(channels.get(column), firstScan + frame * stride);
                if (frames.code(column, frame) != expected) {
                    assertThat(frames.code(column, frame))
                            .as("frame %d, column %d", frame, column)
                            .isEqualTo(expected);
                }
            }
        }
    }

    /** Hands a stream's frames to a consumer for a time. */
    void read(Stream stream, double seconds, Consumer<Frames> consumer) {
        long endNanos = clock.nanos() + (long) (seconds * SECOND);
        while (clock.nanos() < endNanos) {
            Frames frames = stream.read(Duration.ofNanos(endNanos - clock.nanos()));
            if (frames != null) {
                consumer.accept(frames);
            }
        }
    }
}
