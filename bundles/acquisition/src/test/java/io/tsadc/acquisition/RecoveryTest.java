package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.BusNotice;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine on a host that misbehaves: a full heap, a drain that does not open, a slow clock. */
class RecoveryTest {
    private final Rig rig = new Rig().stamp(1);
    private final FaultyBus bus = new FaultyBus(rig.simulator);
    private final Engine engine = rig.engine;

    RecoveryTest() {
        engine.removeBus(rig.simulator);
    }

    @Property(seed = "11", tries = 150)
    void shouldNeverSpliceHangOrLeakWhereverTheHeapRunsOut(@ForAll long seed) {
        new RecoveryTest().runOutOfHeap(new Random(seed));
    }

    private void runOutOfHeap(Random random) {
        // The value tells the time, to 15 us.
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> seconds % 1 * 5);
        engine.addBus(bus);
        long freeBytes = engine.freeBytes();
        int oneIn = 10 << random.nextInt(9);
        bus.hook = call -> {
            if (random.nextInt(call.equals("clock") ? oneIn / 4 : oneIn * 4) == 0) {
                throw new OutOfMemoryError("injected");
            }
        };
        List<Stream> streams = new ArrayList<>();
        List<Capture> captures = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            try {
                Request request = Rig.request(1, random.nextBoolean() ? "0" : "0-3", 1000 << random.nextInt(2));
                if (random.nextBoolean()) {
                    streams.add(engine.stream(request));
                } else {
                    captures.add(engine.start(request, 100));
                }
            } catch (TsadcException | OutOfMemoryError refused) {
                // What was refused must leave nothing behind, which is checked below.
            }
            rig.clock.sleepNanos(random.nextInt(200) * 1_000_000L);
        }
        bus.hook = call -> {};
        rig.clock.sleepNanos(3 * Rig.SECOND / 2);

        assertThat(captures).allMatch(Capture::isDone);
        captures.forEach(RecoveryTest::assertTimely);
        streams.forEach(this::assertAccountedForUntilNow);
        rig.clock.sleepNanos(Rig.SECOND);
        assertThat(engine.freeBytes()).isEqualTo(freeBytes);
        assertThat(engine.capture(Rig.request(1, "0", 1000), 10).count()).isEqualTo(10);
        assertThat(rig.simulator.scanning(1)).isFalse();
    }

    private static void assertTimely(Capture capture) {
        try {
            assertTimely(capture.await());
        } catch (CaptureException e) {
            assertTimely(e.goodFrames());
        }
    }

    private static void assertTimely(Frames frames) {
        double worstSeconds = 0;
        for (int i = 0; i < frames.count(); i++) {
            double seconds =
                    (frames.startMicros() - Rig.EPOCH_MICROS + frames.format().microsFor(i)) / 1e6;
            worstSeconds = Math.max(worstSeconds, Math.abs(Math.IEEEremainder(frames.volts(0, i) / 5 - seconds, 1)));
        }
        assertThat(worstSeconds).isLessThan(0.0001);
    }

    private void assertAccountedForUntilNow(Stream stream) {
        long nextIndex = 0;
        long endMicros = 0;
        try (stream) {
            for (Frames frames = stream.poll(); frames != null; frames = stream.poll()) {
                assertThat(frames.firstIndex())
                        .isEqualTo(
                                nextIndex + frames.gapBefore().map(Gap::frames).orElse(0L));
                assertTimely(frames);
                nextIndex = frames.firstIndex() + frames.count();
                endMicros = frames.startMicros() + frames.format().microsFor(frames.count());
            }
            assertThat(endMicros).isCloseTo(rig.clock.epochMicros(), within(100_000L));
        } catch (TsadcException failed) {
            assertThat(failed.code()).isIn(ErrorCode.OUT_OF_MEMORY, ErrorCode.BAD_HARDWARE);
        }
    }

    @Test
    void shouldGiveBackTheMemoryOfAStreamWhoseRingDoesNotFitTheHeap() {
        engine.addBus(bus);
        long freeBytes = engine.freeBytes();
        bus.hook = call -> {
            if (engine.freeBytes() < freeBytes) {
                throw new OutOfMemoryError("injected");
            }
        };

        assertThatThrownBy(() -> engine.stream(Rig.request(1, "0", 1000))).hasMessageContaining("the heap is full");
        assertThat(engine.freeBytes()).isEqualTo(freeBytes);
    }

    @Test
    void shouldFailOnlyTheStreamWhoseActionThrows() {
        engine.addBus(bus);
        Stream faulty = engine.stream(Rig.request(1, "0", 1000));
        faulty.onArrival(() -> {
            throw new IllegalStateException("a bug");
        });
        rig.read(
                engine.stream(Rig.request(1, "0", 1000)),
                1,
                frames -> Rig.assertStamped(frames, frames.firstIndex(), 1));

        assertThatThrownBy(() -> rig.read(faulty, 1, frames -> {}))
                .hasMessageContaining("IllegalStateException: a bug");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openDrain", "tsadc-drain", "tsadc-engine"})
    void shouldTryAgainToOpenABusAndSayWhyItCannot(String failingCall) {
        AtomicInteger changes = new AtomicInteger();
        engine.addListener(changes::incrementAndGet);
        bus.hook = call -> {
            if (call.equals(failingCall)) {
                throw new OutOfMemoryError("unable to create native thread");
            }
        };
        engine.addBus(bus);
        rig.clock.sleepNanos(5 * Rig.SECOND);
        assertThat(engine.notices())
                .extracting(BusNotice::detail)
                .singleElement()
                .asString()
                .contains("native thread");
        assertThatThrownBy(engine::requireBus)
                .hasMessageContaining("native thread")
                .hasMessageNotContaining("set host");
        assertThat(changes).hasValue(1);

        bus.hook = call -> {};
        rig.clock.sleepNanos(2 * Rig.SECOND);
        assertThat(changes).hasValue(2);
        assertThat(engine.notices()).isEmpty();
        assertThat(engine.capture(Rig.request(1, "0", 1000), 10).count()).isEqualTo(10);
        assertThat(rig.clock.workerNames()).containsExactlyInAnyOrder("tsadc-drain", "tsadc-engine");
    }

    @Test
    void shouldFinishLettingGoOfABusOnceTheHeapHasRoom() {
        engine.addBus(bus);
        Stream stream = engine.stream(Rig.request(1, "0", 1000));
        rig.read(stream, 0.5, frames -> {});
        AtomicInteger failures = new AtomicInteger();
        bus.hook = call -> {
            if (call.equals("cycle") && failures.getAndIncrement() == 0) {
                throw new OutOfMemoryError("injected");
            }
        };

        engine.removeBus(bus);
        assertThatThrownBy(() -> rig.read(stream, 1, frames -> {})).hasMessageContaining("withdrawn");
        rig.clock.sleepNanos(2 * Rig.SECOND);
        assertThat(rig.simulator.scanning(1)).isFalse();
        assertThat(rig.clock.workerNames()).isEmpty();
    }

    @Test
    void shouldNotSayToSetTheHostWhileABusIsBeingOpened() {
        List<String> reasons = new ArrayList<>();
        bus.hook = call -> {
            if (call.equals("openDrain")) {
                assertThatThrownBy(engine::requireBus).satisfies(e -> reasons.add(e.getMessage()));
            }
        };
        assertThatThrownBy(engine::requireBus).hasMessageContaining("set host");

        engine.addBus(bus);
        assertThat(reasons).containsExactly("there is no bus: the simulator is being opened");
    }

    @ParameterizedTest
    @ValueSource(longs = {11_000, 100_000})
    void shouldFollowTheWallClockWhenReadingItIsSlow(long readingNanos) {
        rig.clock.stepWallMicros(-Rig.EPOCH_MICROS);
        bus.hook = call -> rig.clock.stallNanos(call.equals("clock") ? readingNanos : 0);
        engine.addBus(bus);
        Stream stream = engine.stream(Rig.request(1, "0", 100));
        rig.read(stream, 1, frames -> {});

        rig.clock.stepWallMicros(Rig.EPOCH_MICROS);
        rig.read(stream, 0.1, frames -> {});
        assertThat(stream.read(Duration.ofSeconds(1)).startMicros())
                .isCloseTo(rig.clock.epochMicros(), within(100_000L));
    }

    @Test
    void shouldWakeTwentyTimesASecondForAStreamAndNeverWhenIdle() {
        engine.addBus(bus);
        Stream stream = engine.stream(Rig.request(1, "0", 1000));
        rig.read(stream, 1, frames -> {});
        bus.steps = 0;
        rig.read(stream, 10, frames -> {});
        assertThat(bus.steps).isBetween(199, 201);

        stream.close();
        rig.clock.sleepNanos(Rig.SECOND);
        bus.steps = 0;
        rig.clock.sleepNanos(100 * Rig.SECOND);
        assertThat(bus.steps).isZero();
    }
}
