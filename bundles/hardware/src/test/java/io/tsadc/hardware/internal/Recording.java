package io.tsadc.hardware.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.BoardModel;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** All that a feed of the FIFO model has given. */
final class Recording {
    private final Scan scan;
    private final Feed feed;
    private final List<Burst> bursts = new ArrayList<>();

    Recording(Scan scan, Feed feed) {
        this.scan = scan;
        this.feed = feed;
    }

    static void await(Callable<Boolean> condition) {
        Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(60))
                .until(condition);
    }

    Feed feed() {
        return feed;
    }

    Feed.State takeAll() {
        Feed.State state = feed.state();
        for (Burst burst = new Burst(); feed.take(burst); burst = new Burst()) {
            bursts.add(burst);
        }
        return state;
    }

    Recording awaitFrames(int segment, long frames) {
        await(() -> takeAll() != Feed.State.RUNNING || frames(segment) >= frames);
        assertThat(feed.state()).isEqualTo(Feed.State.RUNNING);
        return this;
    }

    Feed.State awaitEnd() {
        await(() -> takeAll() != Feed.State.RUNNING);
        return feed.state();
    }

    List<Burst> bursts() {
        return bursts;
    }

    List<Burst> bursts(int segment) {
        return bursts.stream()
                .filter(burst -> burst.get(Burst.SEGMENT) == segment)
                .toList();
    }

    long frames(int segment) {
        return bursts(segment).stream().mapToLong(Burst::frames).sum();
    }

    /** Holds each word, count and time of a segment against the model's, given when that really began. */
    void assertTrue(int segment, long startNanos) {
        long firstNumber = startNanos * 4 / 125 / scan.pacing().ticksPerScan();
        long received = 0;
        for (Burst burst : bursts(segment)) {
            long first = burst.get(Burst.FIRST_FRAME);
            long next = first + burst.frames();
            assertThat(first).isEqualTo(received + burst.get(Burst.DROPPED_FRAMES));
            assertThat(burst.frames()).isPositive();
            assertThat(holdsScans(burst, firstNumber + first))
                    .as("words from frame %d", first)
                    .isTrue();
            assertThat(startNanos)
                    .isBetween(burst.get(Burst.START_EARLIEST_NANOS), burst.get(Burst.START_LATEST_NANOS));
            assertThat(burst.get(Burst.FIRST_MISSING_NANOS)).isLessThan(startNanos + completeAfter(first));
            assertThat(burst.get(Burst.NEXT_MISSING_NANOS)).isLessThan(startNanos + completeAfter(next));
            assertThat(burst.get(Burst.LAST_PRESENT_NANOS))
                    .isGreaterThanOrEqualTo(startNanos + completeAfter(next - 1));
            received += burst.frames();
        }
    }

    private boolean holdsScans(Burst burst, long firstNumber) {
        int width = scan.channelOrder().size();
        for (int i = 0; i < burst.frames() * width; i++) {
            if (burst.words()[i] != FifoModel.word(i % width, firstNumber + i / width)) {
                return false;
            }
        }
        return true;
    }

    /** Holds each word against its channel alone, for a board whose restarts the test has not followed. */
    void assertInStep() {
        int width = scan.channelOrder().size();
        for (Burst burst : bursts) {
            for (int i = 0; i < burst.frames() * width; i++) {
                assertThat(burst.words()[i] >> 7).isEqualTo(i % width);
            }
        }
    }

    private long completeAfter(long frame) {
        int groupNanos = scan.board().model() == BoardModel.ADC16 ? 9000 : 1000;
        return scan.pacing().nanosFor(frame) + (long) scan.pacing().groups() * groupNanos;
    }
}
