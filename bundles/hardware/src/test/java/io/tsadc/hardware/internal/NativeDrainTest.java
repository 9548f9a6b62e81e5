package io.tsadc.hardware.internal;

import static io.tsadc.hardware.internal.HardwareBusTest.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import com.sun.jna.NativeLong;
import io.tsadc.acquisition.Engine;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.acquisition.Stream;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Scan;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeDrainTest extends DrainContract {
    @Override
    Drain drainOf(Bus bus) {
        return bus.openDrain();
    }

    static List<Thread> drainThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("tsadc-drain"))
                .toList();
    }

    @Test
    void goesOnWhileJavaHoldsEveryLock() {
        Recording recording = start(model.configure(0, 4, 10_000, true));
        synchronized (model.bus()) {
            synchronized (drain) {
                long enough = model.wordsRead(0) + 2000;
                Recording.await(() -> model.wordsRead(0) > enough);
            }
        }
        recording.awaitFrames(0, 500).assertTrue(0, model.startNanos(0));
    }

    // A busy machine can only lower the share.
    @ParameterizedTest
    @CsvSource({"true, 0.84", "false, 0.9"})
    void leavesPartOfItsCoreWhenItCanNeverCatchUp(boolean oneCore, double maxShare) throws InterruptedException {
        if (oneCore) {
            reopenDrainOnOneCore();
        }
        Scan scan = model.configure(0, 24, 40_000, true);
        model.setTiming(false, 3000);
        long thread = drainThreads().get(0).getId();
        Recording recording = start(scan).awaitFrames(0, 1);
        long startNanos = System.nanoTime();
        long cpuBeforeNanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread);
        recording.awaitFrames(0, recording.frames(0) + 4000);
        long cpuNanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread) - cpuBeforeNanos;
        assertThat((double) cpuNanos / (System.nanoTime() - startNanos)).isLessThan(maxShare);
        recording.assertTrue(0, model.startNanos(0));
    }

    /** A thread inherits the cores of the one that starts it. */
    private void reopenDrainOnOneCore() throws InterruptedException {
        drain.close();
        Thread opener = new Thread(() -> {
            NativeLibrary libc = NativeLibrary.getInstance("c");
            BitSet core = new BitSet();
            core.set(libc.getFunction("sched_getcpu").invokeInt(new Object[0]));
            byte[] mask = Arrays.copyOf(core.toByteArray(), 128);
            libc.getFunction("sched_setaffinity").invokeInt(new Object[] {0, new NativeLong(mask.length), mask});
            drain = model.bus().openDrain();
        });
        opener.start();
        opener.join();
    }

    @Test
    void boardsThatAreAllBehindTakeTurnsAndKeepTheirTimes() {
        List<Scan> scans = List.of(model.configure(0, 12, 20_000, false), model.configure(2, 8, 20_000, false));
        model.setTiming(false, 3000);
        List<Recording> recordings = scans.stream().map(this::start).toList();
        for (int i = 0; i < scans.size(); i++) {
            Recording recording = recordings.get(i).awaitFrames(0, 1000);
            recording.assertTrue(0, model.startNanos(scans.get(i).board().slot()));
        }
        assertThat(recordings.get(1).bursts())
                .filteredOn(burst -> burst.frames() == 128 / 8)
                .hasSizeGreaterThan(20);
    }

    @Test
    void anInterruptedCloseStillEndsTheThread() {
        Scan scan = model.configure(0, 4, 1000, true);
        Thread.currentThread().interrupt();
        model.bus().close();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(drainThreads()).isEmpty();
        assertThat(failureOf(() -> drain.start(scan)).code()).isEqualTo(ErrorCode.NO_BUS);
    }

    @Test
    void refusesAFrameThatNoBoardCanGive() {
        Scan scan = model.configure(0, 4, 1000, true);
        for (int words : new int[] {0, 25}) {
            Scan wrong = new Scan(scan.board(), scan.pacing(), Collections.nCopies(words, 0), true, false);
            assertThat(failureOf(() -> drain.start(wrong))).hasMessageContaining("1 to 24");
        }
    }

    @Test
    void feedsTheEngineWithScansInOrder() {
        Request request = Request.of(0, List.of(0, 1, 2, 3, 21), 2000).withRange(Range.ADC24_0VS);
        try (Engine engine = Engine.on(model.bus());
                Stream stream = engine.stream(request, 0)) {
            assertThat(engine.bus().orElseThrow().drain()).startsWith("native drain");
            for (long index = 0; index < 500; ) {
                Frames frames = stream.read(Duration.ofSeconds(60));
                assertThat(frames.firstIndex()).isEqualTo(index);
                for (int frame = 0; frame < frames.count(); frame++, index++) {
                    long number = model.startNanos(0) / 500_000 + index;
                    for (int column = 0; column < 5; column++) {
                        assertThat(frames.code(column, frame))
                                .isEqualTo(FifoModel.word(request.channels().get(column), number));
                    }
                }
            }
        }
    }
}
