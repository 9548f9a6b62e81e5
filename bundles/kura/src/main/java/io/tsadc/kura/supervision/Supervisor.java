package io.tsadc.kura.supervision;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.List;

/** Has each job checked once a second, on a thread that calls no board, publisher or measurement. */
public final class Supervisor implements AutoCloseable {
    private static final long TICK_NANOS = 1_000_000_000;

    /** What the supervisor watches. */
    public interface Watched {
        /** Reports and restarts whatever has stalled. It must not wait for any of that. */
        void check(long tickNanos);
    }

    private final Clock clock;
    private final List<? extends Watched> watched;
    private final Worker worker;
    private long lastTickNanos;

    /** Watches a list that others may change, such as a {@link CopyOnWriteArrayList}. */
    public Supervisor(Clock clock, List<? extends Watched> watched) {
        this.clock = clock;
        this.watched = watched;
        this.lastTickNanos = clock.nanos();
        this.worker = clock.start("tsadc-supervisor", this::step);
    }

    /** Must be called after an addition, since the supervisor sleeps while the list is empty. */
    public void wake() {
        worker.wake();
    }

    private long step() {
        long waitNanos = TICK_NANOS - (clock.nanos() - lastTickNanos);
        if (waitNanos > 0) {
            return waitNanos;
        }
        lastTickNanos = clock.nanos();
        for (Watched one : watched) {
            try {
                one.check(TICK_NANOS);
            } catch (RuntimeException | Error e) {
                Failures.log("The supervisor could not check a job", e);
            }
        }
        return watched.isEmpty() ? Task.IDLE : TICK_NANOS;
    }

    @Override
    public void close() {
        worker.close();
    }
}
