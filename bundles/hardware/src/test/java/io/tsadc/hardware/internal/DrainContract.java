package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed.State;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hardware.internal.FifoModel.Fault;
import io.tsadc.hardware.internal.FifoModel.RunBit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every drain must do. The model keeps its words for a late reader and faults strike at a given word, so a busy
 * machine changes no result. Slots 2 and 3 take the 8-bit fallback.
 */
abstract class DrainContract {
    FifoModel model;
    Drain drain;

    abstract Drain drainOf(Bus bus);

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        model = new FifoModel(folder);
        drain = drainOf(model.bus());
    }

    @AfterEach
    void close() {
        if (model != null) {
            try (FifoModel closing = model) {
                drain.close();
                assertThat(IntStream.range(0, 4).mapToLong(model::emptyReads)).containsOnly(0L);
            }
        }
    }

    Recording start(Scan scan) {
        return new Recording(scan, drain.start(scan));
    }

    private Recording startWith(Fault fault, int afterWords, Scan scan) {
        model.plan(scan.board().slot(), fault, afterWords);
        return start(scan);
    }

    @ParameterizedTest
    @CsvSource({"0, 4, 62500", "0, 24, 5000", "1, 2, 1000", "1, 6, 33000", "1, 16, 50", "2, 20, 2000", "3, 14, 3000"})
    void givesEveryFrameWithTrueBoundsOnItsTime(int slot, int channels, int rateHz) {
        start(model.configure(slot, channels, rateHz, false))
                .awaitFrames(0, rateHz / 10)
                .assertTrue(0, model.startNanos(slot));
    }

    @Test
    void theBoundsOnTimeAdvanceWithEachPoll() {
        List<Burst> bursts =
                start(model.configure(1, 2, 100, false)).awaitFrames(0, 20).bursts();
        assertThat(bursts)
                .allSatisfy(burst -> assertThat(burst.get(Burst.NEXT_MISSING_NANOS))
                        .isGreaterThan(burst.get(Burst.FIRST_MISSING_NANOS))
                        .isLessThanOrEqualTo(burst.get(Burst.LAST_PRESENT_NANOS)));
        for (int i = 1; i < bursts.size(); i++) {
            assertThat(bursts.get(i).get(Burst.FIRST_MISSING_NANOS))
                    .isGreaterThanOrEqualTo(bursts.get(i - 1).get(Burst.NEXT_MISSING_NANOS));
        }
    }

    @Test
    void aStatusThatChangesBetweenItsBytesMisleadsNoOne() {
        // Told a high rate, the drain polls often, and on a slow bus many polls meet an arriving pair.
        Scan scan = model.configure(3, 2, 100_000, false);
        Scan truth = model.configure(3, 2, 2500, false);
        model.setTiming(false, 20_000);
        new Recording(truth, drain.start(scan)).awaitFrames(0, 1000).assertTrue(0, model.startNanos(3));
    }

    @Test
    void servesFourBoardsWhileSomeComeAndGo() {
        List<Recording> all = IntStream.range(0, 4)
                .mapToObj(slot -> start(model.configure(slot, 8, 1000 + 500 * slot, true)))
                .toList();
        all.get(1).awaitFrames(0, 50).assertTrue(0, model.startNanos(1));
        all.get(1).feed().close();
        start(model.configure(1, 4, 700, false)).awaitFrames(0, 50).assertTrue(0, model.startNanos(1));
        for (int slot : new int[] {0, 2, 3}) {
            all.get(slot).awaitFrames(0, 300).assertTrue(0, model.startNanos(slot));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void anOverrunKeepsEveryWholeFrameBeforeIt(int slot) {
        Recording recording = startWith(Fault.HALT, 12 * 100 + 7, model.configure(slot, 12, 5000, false));
        assertThat(recording.awaitEnd()).isEqualTo(State.OVERRUN);
        assertThat(recording.frames(0)).isEqualTo(100);
        recording.assertTrue(0, model.startNanos(slot));
    }

    @ParameterizedTest
    @CsvSource({"0, HALT", "0, POWER_DIP", "3, HALT", "3, POWER_DIP"})
    void aStreamStartsAgainOnAFrameBoundary(int slot, Fault fault) {
        Recording recording = startWith(fault, 12 * 30 + 5, model.configure(slot, 12, 400, true));
        recording.awaitFrames(1, 30).assertTrue(1, model.startNanos(slot));
        assertThat(recording.frames(0)).isEqualTo(30);
        recording.assertInStep();
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 1", "0, 700", "0, 707", "3, 333"})
    void aMissingWordNeverRotatesTheChannels(int slot, int afterWords) {
        Recording capture = startWith(Fault.SLIP, afterWords, model.configure(slot, 8, 4000, false));
        assertThat(capture.awaitEnd()).isEqualTo(State.OUT_OF_STEP);
        capture.assertTrue(0, model.startNanos(slot));
        capture.feed().close();

        Recording stream = startWith(Fault.SLIP, afterWords, model.configure(slot, 8, 4000, true));
        stream.awaitFrames(1, 100).assertTrue(1, model.startNanos(slot));
        stream.assertInStep();
    }

    @ParameterizedTest
    @CsvSource({
        "1, SILENCE, STUCK",
        "1, WRONG_TAGS, STUCK",
        "1, BOTTOMLESS, STUCK",
        "1, VANISH, GONE",
        "3, VANISH, GONE",
        "1, BUS_ERROR, GONE",
        "3, BUS_ERROR, GONE"
    })
    void aBrokenBoardEndsItsOwnStreamAlone(int slot, Fault fault, State end) {
        Recording neighbour = start(model.configure(0, 4, 1000, true));
        Recording broken = startWith(fault, 2001, model.configure(slot, 16, 2000, true));
        assertThat(broken.awaitEnd()).isEqualTo(end);
        broken.assertInStep();
        neighbour.takeAll();
        neighbour.awaitFrames(0, neighbour.frames(0) + 30).assertTrue(0, model.startNanos(0));
    }

    @Test
    void aBusTooSlowForTheBoardGivesGapsButNoWrongWord() {
        Scan scan = model.configure(0, 24, 20_000, true);
        model.setTiming(true, 4000);
        Recording recording = start(scan).awaitFrames(12, 1);
        recording.feed().close();
        recording.assertInStep();
        assertThat(recording.frames(3)).isGreaterThanOrEqualTo(512 / 24);
    }

    @Test
    void aFullRingDropsFramesAndCountsThem() {
        // The drain is told a hundredth of the true rate, so its ring fills soon.
        Scan scan = model.configure(0, 4, 200, true);
        Recording recording = new Recording(model.configure(0, 4, 20_000, true), drain.start(scan));
        for (int overflows = 1; overflows <= 2; overflows++) {
            long enough = model.wordsRead(0) + 2L * scan.ringWords();
            Recording.await(() -> model.wordsRead(0) > enough);
            recording.takeAll();
            recording.awaitFrames(0, recording.frames(0) + 1);
        }
        recording.assertTrue(0, model.startNanos(0));
        assertThat(recording.bursts().stream()
                        .map(burst -> burst.get(Burst.DROPPED_FRAMES))
                        .distinct())
                .hasSizeGreaterThanOrEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"1, ARMS", "1, ARMS_AND_READS_ZERO", "3, ARMS_AND_READS_ZERO"})
    void waitsForATriggerLongerThanForAStuckBoard(int slot, RunBit runBit) {
        Scan scan = model.configureTriggered(slot, runBit);
        Recording recording = start(scan);
        long armedNanos = System.nanoTime();
        Recording.await(() -> System.nanoTime() - armedNanos > scan.silenceNanos());
        long readsSoFar = model.reads(slot);
        Recording.await(() -> model.reads(slot) > readsSoFar + 8 || recording.takeAll() != State.RUNNING);
        model.trigger(slot);

        recording.awaitFrames(0, 30).assertTrue(0, model.startNanos(slot));
        assertThat(recording.bursts().get(0).get(Burst.START_EARLIEST_NANOS))
                .isGreaterThan(armedNanos + scan.silenceNanos() / 2);
    }

    @Test
    void aRunBitThatReadZeroBeforeTheTriggerStillShowsAnOverrunAfterIt() {
        Recording recording = startWith(Fault.HALT, 9, model.configureTriggered(1, RunBit.ARMS_AND_READS_ZERO));
        model.trigger(1);
        assertThat(recording.awaitEnd()).isEqualTo(State.OVERRUN);
        assertThat(recording.frames(0)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void refusesABoardThatDoesNotWaitForItsTrigger(int slot) {
        Scan scan = model.configureTriggered(slot, RunBit.STARTS);
        assertThat(failureOf(() -> drain.start(scan))).hasMessageContaining("without waiting for the external trigger");
        assertThat(model.running(slot)).isFalse();
        start(model.configure(slot, 4, 1000, false)).awaitFrames(0, 5).assertTrue(0, model.startNanos(slot));
    }

    @ParameterizedTest
    @CsvSource({"0, 5000", "2, 2500"})
    void wordsThatArriveDuringABurstKeepTheirPlaceAndTime(int slot, int cycleNanos) {
        Scan scan = model.configure(slot, 12, 10_000, false);
        model.setTiming(false, cycleNanos);
        start(scan).awaitFrames(0, 1000).assertTrue(0, model.startNanos(slot));
    }

    @Test
    void closingStopsTheBoardsAndMayBeRepeated() {
        Recording first = start(model.configure(0, 4, 1000, true));
        start(model.configure(3, 4, 1000, true));
        assertThat(List.of(model.running(0), model.running(3))).containsExactly(true, true);
        first.feed().close();
        first.feed().close();
        assertThat(List.of(model.running(0), model.running(3))).containsExactly(false, true);
        drain.close();
        drain.close();
        assertThat(model.running(3)).isFalse();
    }

    @Test
    void aBusThatClosesUnderAFeedEndsIt() {
        Recording recording = start(model.configure(0, 4, 50_000, true)).awaitFrames(0, 100);
        model.bus().close();
        assertThat(recording.awaitEnd()).isEqualTo(State.GONE);
    }
}
