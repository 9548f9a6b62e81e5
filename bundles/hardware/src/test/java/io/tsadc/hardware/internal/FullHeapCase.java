package io.tsadc.hardware.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fills the heap, so {@link NativeLibraryTest} runs it in a JVM of its own. */
class FullHeapCase {
    private final Object[] ballast = new Object[10_000];
    private int held;

    private void fillHeap() {
        for (int bytes = 1 << 21; bytes > 0; bytes /= 8) {
            try {
                while (true) {
                    ballast[held] = new byte[bytes];
                    held++;
                }
            } catch (OutOfMemoryError full) {
                // Smaller arrays may still fit.
            }
        }
    }

    private void emptyHeap() {
        while (held > 0) {
            ballast[--held] = null;
        }
    }

    @Test
    void theNativeDrainGoesOnAndClosesOnAFullHeap(@TempDir Path folder) throws IOException {
        try (FifoModel model = new FifoModel(folder)) {
            // Running code for the first time may load classes.
            assertThat(streamsAndCloses(model, false)).isTrue();
            assertThat(streamsAndCloses(model, true)).isTrue();
            assertThat(model.running(0)).isFalse();
            assertThat(NativeDrainTest.drainThreads()).isEmpty();
        }
    }

    private boolean streamsAndCloses(FifoModel model, boolean onFullHeap) {
        Drain drain = model.bus().openDrain();
        Feed feed = drain.start(model.configure(0, 4, 2000, true));
        Burst burst = new Burst();
        if (onFullHeap) {
            fillHeap();
        }
        try {
            boolean consecutive = true;
            for (long next = 0; next < 200 && feed.state() == Feed.State.RUNNING; ) {
                if (feed.take(burst)) {
                    consecutive &= burst.get(Burst.FIRST_FRAME) == next;
                    next += burst.frames();
                }
            }
            consecutive &= feed.state() == Feed.State.RUNNING;
            drain.close();
            return consecutive;
        } finally {
            emptyHeap();
        }
    }

    @Test
    void anOpeningThatRunsOutOfHeapLeavesNothingBehind(@TempDir Path folder) throws IOException {
        try (FifoModel model = new FifoModel(folder)) {
            Scan scan = model.configure(0, 4, 2000, true);
            assertThat(startsAndCloses(model, scan)).isTrue();
            // Each try has a little more room, and so fails a little later.
            Object[] spare = new Object[200];
            for (int i = 0; i < spare.length; i++) {
                spare[i] = new byte[128];
            }
            fillHeap();
            int failures = 0;
            while (failures < spare.length && !startsAndCloses(model, scan)) {
                spare[failures++] = null;
            }
            emptyHeap();
            assertThat(failures).isBetween(3, spare.length - 1);
            assertThat(model.running(0)).isFalse();
            assertThat(NativeDrainTest.drainThreads()).isEmpty();
        }
    }

    private static boolean startsAndCloses(FifoModel model, Scan scan) {
        try (Drain drain = model.bus().openDrain()) {
            drain.start(scan);
            return true;
        } catch (OutOfMemoryError | TsadcException e) {
            return false;
        }
    }
}
