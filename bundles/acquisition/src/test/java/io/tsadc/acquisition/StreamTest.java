package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.VirtualClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamTest {
    private final Rig rig = new Rig().stamp(1).stamp(2);
    private final List<Gap> gaps = new ArrayList<>();
    private long nextIndex;

    /** Every frame is either delivered under its own index and channel, or is in a gap. */
    private void account(Frames frames) {
        frames.gapBefore().ifPresent(gap -> {
            assertThat(gap.firstIndex()).isEqualTo(nextIndex);
            gaps.add(gap);
            nextIndex += gap.frames();
        });
        assertThat(frames.firstIndex()).isEqualTo(nextIndex);
        Rig.assertStamped(frames, frames.firstIndex(), 1);
        nextIndex += frames.count();
    }

    @Test
    void shouldStreamFourBoardsAtTheFullBudgetWithoutAGap() {
        List<Stream> others = List.of(
                rig.engine.stream(Rig.request(0, "0-3", 15_625)),
                rig.engine.stream(Rig.request(2, "0-1", 31_250)),
                rig.engine.stream(Rig.request(3, "0-19", 3125)));
        rig.read(rig.engine.stream(Rig.request(1, "3,0", 15_625)), 2.2, this::account);

        assertThat(nextIndex).isGreaterThan(30_000);
        for (Stream other : others) {
            double seconds = 0;
            for (Frames frames = other.poll(); frames != null; frames = other.poll()) {
                frames.gapBefore().ifPresent(gaps::add);
                seconds += frames.count() / frames.format().rateHz();
            }
            assertThat(seconds).isGreaterThan(1.9);
        }
        assertThat(gaps).isEmpty();
    }

    @Test
    void shouldGoOnAfterAnOverrunAndSayWhereAndHowMuch() {
        rig.simulator.addFaults("stall at=1 for=0.1");
        rig.read(rig.engine.stream(Rig.request(1, "0-5", 10_000)), 2, this::account);

        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(gap.boardFrames()).isBetween(900L, 1000L);
            assertThat(gap.hostFrames()).isZero();
            assertThat(gap.startMicros() - Rig.EPOCH_MICROS).isBetween(1_000_000L, 1_010_000L);
        });
        assertThat(nextIndex).isGreaterThan(18_000);
    }

    @Test
    void shouldNeverRotateChannelsAfterALostWord() {
        rig.simulator.addFaults("1 slip at=0.5 every=0.3");
        rig.read(rig.engine.stream(Rig.request(1, "0-5", 10_000)), 2.2, frames -> {
            frames.gapBefore().ifPresent(gaps::add);
            Rig.assertStamped(frames, frames.code(0, 0) / 16, 1);
        });

        assertThat(gaps).hasSize(6);
    }

    @Test
    void shouldChargeASlowConsumerWithHostLossesAndNobodyElse() {
        Stream slow = rig.engine.stream(Rig.request(1, "0-1", 50_000));
        Stream quick = rig.engine.stream(Rig.request(1, "0-1", 50_000));
        rig.read(quick, 10, frames -> assertThat(frames.gapBefore()).isEmpty());
        rig.read(slow, 1, this::account);

        assertThat(gaps).isNotEmpty().allMatch(gap -> gap.boardFrames() == 0);
        assertThat(gaps.stream().mapToLong(Gap::hostFrames).sum()).isBetween(200_000L, 350_000L);
    }

    @Test
    void shouldCountWhatTheDrainDropsWhileTheEngineStandsStill() {
        Stream stream = rig.engine.stream(Rig.request(1, "0-1", 50_000), 500_000);
        AtomicBoolean stalled = new AtomicBoolean();
        stream.onArrival(() -> rig.clock.sleepNanos(stalled.getAndSet(true) ? 0 : 5 * Rig.SECOND));
        rig.read(stream, 6, this::account);

        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(gap.hostFrames()).isBetween(90_000L, 110_000L);
            assertThat(gap.boardFrames()).isZero();
        });
    }

    @Test
    void shouldCrossIndexTwoToThe31AndTwoToThe32() {
        Stream stream = rig.engine.stream(Rig.request(1, "0-1", 100_000));
        rig.read(stream, 0.2, this::account);
        for (long boundary : new long[] {1L << 31, 1L << 32}) {
            // An overrun of some hours brings the index near; the crossing itself is frame by frame.
            rig.clock.stallNanos((boundary - 20_000 - nextIndex) * 10_000);
            rig.read(stream, 0.1, this::account);
            assertThat(nextIndex).isBetween(boundary - 20_000, boundary - 1);
            gaps.clear();
            rig.read(stream, 0.5, this::account);
            assertThat(nextIndex).isGreaterThan(boundary + 20_000);
            assertThat(gaps).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"200, 1000, 1000", "-200, 1000, 1000", "500, 2, 21000", "-500, 2, 21000"})
    void shouldFollowADriftingCrystalAndAStepOfTheWallClock(int ppm, int rateHz, long toleranceMicros) {
        Map<Long, Double> secondsOfScan = new HashMap<>();
        rig.simulator.addFaults("1 clock ppm=" + ppm).setSignal(1, 0, (seconds, scan, period) -> {
            secondsOfScan.put(scan, seconds);
            return 0;
        });
        Stream stream = rig.engine.stream(Rig.request(1, "0", rateHz));
        for (long stepMicros : new long[] {0, -3_600_000_000L}) {
            rig.clock.stepWallMicros(stepMicros);
            rig.read(stream, 0.05, frames -> {});
            rig.read(stream, 200, frames -> {
                long trueMicros = Math.round(secondsOfScan.get(frames.firstIndex()) * 1e6);
                assertThat(frames.startMicros() - Rig.EPOCH_MICROS - stepMicros)
                        .isCloseTo(trueMicros, within(toleranceMicros));
                nextIndex = frames.firstIndex();
            });
        }
        assertThat(nextIndex).isGreaterThan(390L * rateHz);
    }

    @Test
    void shouldDeliverWhatItHasAndThenTheFailure() {
        rig.simulator.addFaults("1 vanish at=1");
        Stream stream = rig.engine.stream(Rig.request(1, "0-1", 1000));
        rig.clock.sleepNanos(2 * Rig.SECOND);

        assertThatThrownBy(() -> rig.read(stream, 1, this::account)).hasMessageContaining("stopped answering");
        assertThat(nextIndex).isBetween(850L, 900L);
    }

    @Test
    void shouldAccountForWhatItDroppedBeforeItWasClosed() {
        Stream stream = rig.engine.stream(Rig.request(1, "0-1", 10_000));
        rig.clock.sleepNanos(10 * Rig.SECOND);
        stream.close();
        assertThat(stream.gapAtEnd()).isEmpty();
        assertThatThrownBy(() -> rig.read(stream, 1, this::account)).hasMessageContaining("closed");

        Gap gap = stream.gapAtEnd().orElseThrow();
        assertThat(gap.firstIndex()).isEqualTo(nextIndex);
        assertThat(gap.firstIndex() + gap.hostFrames()).isBetween(98_000L, 99_000L);
        assertThat(gap.startMicros() - Rig.EPOCH_MICROS).isCloseTo(108_000 + nextIndex * 100, within(1500L));
    }

    @Test
    void shouldLoseNothingToALateReaderUnderIdealTiming() {
        VirtualClock clock = new VirtualClock();
        Simulator ideal = Simulator.builder().virtual(clock, 1000).build().addFaults("stall at=0.5 for=0.3 every=1");
        ideal.setSignal(1, 0, (seconds, scan, period) -> Rig.stamp(0, scan) * 5.0 / 65536);
        Stream stream = Engine.on(ideal).stream(Rig.request(1, "0", 50_000));
        while (nextIndex < 150_000) {
            account(stream.read(Duration.ofSeconds(1)));
        }

        assertThat(gaps).isEmpty();
    }
}
