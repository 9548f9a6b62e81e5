package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
    private final Rig rig = new Rig().stamp(1);

    @AfterEach
    void leavesTheBoardStoppedAndNeverReadsAnEmptyFifo() {
        rig.clock.sleepNanos(Rig.SECOND);
        assertThat(rig.simulator.scanning(1)).isFalse();
        assertThat(rig.simulator.cycles().emptyFifoReads()).isZero();
    }

    @Test
    void shouldGiveChannelsInTheOrderAskedWithTheTrueRateAndTime() {
        List<Double> conversionSeconds = new ArrayList<>();
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> {
            conversionSeconds.add(scan == 0 ? seconds : 0.0);
            return 0;
        });
        Frames frames = rig.engine.capture(Rig.request(1, "5,1,4", 30_000), 10_000);

        assertThat(frames.count()).isEqualTo(10_000);
        assertThat(frames.format().rateHz()).isEqualTo(32e6 / 1066);
        assertThat(frames.startMicros() - Rig.EPOCH_MICROS)
                .isCloseTo(Math.round(Collections.max(conversionSeconds) * 1e6), within(3L));
        Rig.assertStamped(frames, 0, 1);
    }

    @Test
    void shouldReachRatesBelowTwoHertzByDroppingScans() {
        Frames frames = rig.engine.capture(Rig.request(1, "0,3", 0.1), 4);

        assertThat(frames.format().rateHz()).isEqualTo(0.1);
        assertThat(rig.clock.nanos()).isBetween(30 * Rig.SECOND, 31 * Rig.SECOND);
        Rig.assertStamped(frames, 0, 20);
    }

    @Test
    void shouldKeepTheGoodFramesOfAnOverrunAndNotSpliceOverIt() {
        rig.simulator.addFaults("stall at=0.1 for=0.05");
        CaptureException overrun = catchThrowableOfType(
                CaptureException.class, () -> rig.engine.capture(Rig.request(1, "0-5", 10_000), 5000));

        assertThat(overrun.code()).isEqualTo(ErrorCode.FIFO_OVERRUN);
        assertThat(overrun.goodFrames().count()).isBetween(850, 1000);
        Rig.assertStamped(overrun.goodFrames(), 0, 1);
        Rig.assertStamped(rig.engine.capture(Rig.request(1, "0-5", 10_000), 5000), 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"stuck, is stuck", "vanish, stopped answering", "slip, wrong channel"})
    void shouldFailSoonWithOnlyGoodFramesAndRecover(String fault, String cause) {
        rig.simulator.addFaults("1 " + fault + " at=0.1 for=0.5");
        CaptureException failure = catchThrowableOfType(
                CaptureException.class, () -> rig.engine.capture(Rig.request(1, "0-3", 10_000), 50_000));

        assertThat(failure).hasMessageContaining(cause);
        assertThat(rig.clock.nanos()).isLessThan(Rig.SECOND / 2);
        assertThat(failure.goodFrames().count()).isBetween(800, 1000);
        Rig.assertStamped(failure.goodFrames(), 0, 1);
        rig.clock.sleepNanos(Rig.SECOND);
        Rig.assertStamped(rig.engine.capture(Rig.request(1, "0-3", 10_000), 100), 0, 1);
    }

    @Test
    void shouldNotWaitForEverOnASlowBoardThatGivesNothing() {
        rig.simulator.addFaults("1 stuck at=0.2");

        assertThatThrownBy(() -> rig.engine.capture(Rig.request(1, "0", 2), 5))
                .hasMessageContaining("gives no samples");
        assertThat(rig.clock.nanos()).isLessThan(2 * Rig.SECOND);
    }

    @Test
    void shouldRunCapturesOnOneBoardInTurnAndOtherBoardsAlongside() {
        List<String> ends = new ArrayList<>();
        rig.engine.start(Rig.request(1, "0", 1000), 500).whenDone(() -> ends.add("long"));
        rig.engine.start(Rig.request(1, "1", 1000), 200).whenDone(() -> ends.add("second"));
        rig.engine.start(Rig.request(1, "2", 1000), 1).whenDone(() -> ends.add("third"));
        rig.engine.start(Rig.request(0, "0", 1000), 1).whenDone(() -> ends.add("other board"));
        rig.clock.sleepNanos(Rig.SECOND);

        assertThat(ends).containsExactly("other board", "long", "second", "third");
    }

    @Test
    void shouldCancelRunningAndQueuedCapturesAndFreeTheirMemory() {
        long freeBytes = rig.engine.freeBytes();
        Capture running = rig.engine.start(Rig.request(1, "0", 1000), 1_000_000);
        Capture queued = rig.engine.start(Rig.request(1, "0", 1000), 1_000_000);

        assertThat(running.awaitDone(Duration.ofMillis(500))).isFalse();
        assertThat(running.framesSoFar()).isBetween(400, 500);
        queued.cancel();
        running.cancel();
        assertThat(catchThrowableOfType(CaptureException.class, running::await).code())
                .isEqualTo(ErrorCode.CANCELLED);
        assertThat(catchThrowableOfType(CaptureException.class, queued::await)
                        .goodFrames()
                        .count())
                .isZero();
        assertThat(rig.engine.freeBytes()).isEqualTo(freeBytes);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "4 | 0   | 05S  | 1000   | 1 | board 4 does not exist: use 0 to 3",
                "1 | 16  | 05S  | 1000   | 1 | channel 16 does not exist on the ADC16: use 0 to 15",
                "1 | 0   | 02VS | 1000   | 1 | range 02VS is for an ADC24, but the board is an ADC16: use 55S,",
                "1 | 0   | 05S  | 0      | 1 | rate 0 Hz is too low: use at least 0.001 Hz",
                "1 | 15  | 05S  | 14000  | 1 | above the 13750 Hz",
                "0 | 23  | 0VS  | 11000  | 1 | 264000 words/s, but bus.budget is 250000: lower the rate to 10416 Hz",
                "1 | 0   | 05S  | 1000   | 0 | 0 samples are too few",
                "1 | 0-15 | 05S | 1000   | 2000000000 | KiB are free: use fewer samples"
            })
    void shouldRefuseBadInputBeforeAnyWrite(int board, String channels, String range, int hz, int samples, String why) {
        assertThatThrownBy(
                        () -> rig.engine.start(Rig.request(board, channels, hz).withRange(Range.parse(range)), samples))
                .hasMessageContaining(why);
        rig.clock.sleepNanos(Rig.SECOND);
        assertThat(rig.simulator.cycles().writes()).isZero();
    }

    @Test
    void shouldRecoverABoardThatACrashLeftRunning() {
        rig.simulator.write16(0x126, 400);
        rig.simulator.write16(0x122, 0x00CB);
        rig.clock.stallNanos(1_003_000);
        rig.simulator.read16(0x12A);

        Rig.assertStamped(rig.engine.capture(Rig.request(1, "0-3", 1000), 100), 0, 1);
    }

    @Test
    void shouldStartOnTheExternalTriggerOrTimeOut() {
        Request armed = Rig.request(1, "0-1", 10_000).withExternalTrigger(Duration.ofSeconds(1));
        assertThat(catchThrowableOfType(CaptureException.class, () -> rig.engine.capture(armed, 100))
                        .code())
                .isEqualTo(ErrorCode.TIMED_OUT);

        rig.simulator.setSignals("1:din0 pulses hz=1");
        Frames frames = rig.engine.capture(armed, 1000);
        assertThat(frames.startMicros() - Rig.EPOCH_MICROS).isCloseTo(1_500_000, within(110L));
        Rig.assertStamped(frames, 0, 1);
    }
}
