package io.tsadc.hardware.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaDrainTest extends DrainContract {
    private final AtomicInteger cyclesUntilError = new AtomicInteger();

    @Override
    Drain drainOf(Bus bus) {
        return Drain.inJava(bus);
    }

    /** Returns a drain in which one cycle meets a heap that a neighbour has filled. */
    private Drain drainOnFullHeap() {
        return Drain.inJava((Bus) Proxy.newProxyInstance(
                Bus.class.getClassLoader(), new Class<?>[] {Bus.class}, (proxy, method, arguments) -> {
                    if (method.getName().endsWith("16") && cyclesUntilError.decrementAndGet() == 0) {
                        throw new OutOfMemoryError("as planned by the test");
                    }
                    return method.invoke(model.bus(), arguments);
                }));
    }

    // The first cycle starts the board and the second counts its words, so after cycle 6 a whole frame has been read.
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 7, 11})
    void aPollThatIsCutShortNeverSplicesTheStream(int failingCycle) {
        Scan scan = model.configure(0, 4, 2000, true);
        cyclesUntilError.set(failingCycle);
        try (Drain failing = drainOnFullHeap()) {
            Recording recording = new Recording(scan, failing.start(scan));
            recording.awaitFrames(1, 50).assertTrue(1, model.startNanos(0));
            assertThat(recording.frames(0)).isZero();
        }
    }

    @Test
    void aPollThatIsCutShortEndsACapture() {
        Scan scan = model.configure(0, 4, 2000, false);
        cyclesUntilError.set(7);
        try (Drain failing = drainOnFullHeap()) {
            Recording recording = new Recording(scan, failing.start(scan));
            assertThat(recording.awaitEnd()).isEqualTo(Feed.State.OVERRUN);
            assertThat(recording.bursts()).isEmpty();
        }
    }

    @Test
    void aCloseThatIsCutShortCanBeRepeated() {
        try (Drain failing = drainOnFullHeap()) {
            Feed feed = failing.start(model.configure(0, 4, 2, true));
            // The feed's lock keeps its polls out.
            synchronized (feed) {
                cyclesUntilError.set(1);
                assertThatThrownBy(feed::close).isInstanceOf(OutOfMemoryError.class);
            }
            assertThat(model.running(0)).isTrue();
            feed.close();
            assertThat(model.running(0)).isFalse();
        }
    }
}
