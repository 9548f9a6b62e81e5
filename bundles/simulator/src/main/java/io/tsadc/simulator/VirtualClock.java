package io.tsadc.simulator;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A clock on which time passes only when someone sleeps or waits. It has no threads: workers take their steps inside
 * those calls, in the order in which they are due, so a run repeats exactly. Use it from one thread.
 *
 * <p>A worker outlives a step that throws. The throwable reaches whoever sleeps or waits, so that a test sees it,
 * unless it is an {@link OutOfMemoryError}.
 */
public final class VirtualClock implements Clock {
    private static final long START_EPOCH_MICROS =
            Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;
    // Each step costs something, so that a task that is always due cannot stop time.
    private static final long STEP_NANOS = 100;
    private static final long PAUSE_AFTER_FAILURE_NANOS = 10_000_000;

    private final List<VirtualWorker> workers = new ArrayList<>();
    private long nanos;
    private long wallOffsetMicros = START_EPOCH_MICROS;

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public long epochMicros() {
        return wallOffsetMicros + nanos / 1000;
    }

    /** Lets time pass while the other workers run. */
    @Override
    public void sleepNanos(long duration) {
        runUntil(() -> false, duration);
    }

    @Override
    public boolean await(Future<?> future, long timeoutNanos) {
        return runUntil(future::isDone, timeoutNanos);
    }

    /**
     * Runs the workers until a condition holds.
     *
     * @return false if the time ran out first
     */
    public boolean runUntil(BooleanSupplier condition, long timeoutNanos) {
        long deadline = after(timeoutNanos);
        while (!condition.getAsBoolean()) {
            VirtualWorker next = nextDueBy(deadline);
            if (next == null) {
                if (deadline == Task.IDLE) {
                    throw new IllegalStateException("this wait would never end: no worker has anything to do");
                }
                nanos = Math.max(nanos, deadline);
                return false;
            }
            next.step();
        }
        return true;
    }

    /** Lets time pass while nothing runs, as in a stall of the whole machine. */
    public void stallNanos(long duration) {
        nanos += duration;
    }

    /** Sets the wall clock forwards or back, as a time service does. */
    public void stepWallMicros(long micros) {
        wallOffsetMicros += micros;
    }

    /** Returns the names of the workers that have not been closed. */
    public List<String> workerNames() {
        return workers.stream().map(worker -> worker.name).toList();
    }

    @Override
    public Worker start(String name, Task task) {
        VirtualWorker worker = new VirtualWorker(name, task);
        workers.add(worker);
        return worker;
    }

    private @Nullable VirtualWorker nextDueBy(long deadline) {
        VirtualWorker next = null;
        for (int i = 0; i < workers.size(); i++) {
            VirtualWorker worker = workers.get(i);
            if (!worker.inStep && worker.dueNanos < (next == null ? deadline : next.dueNanos)) {
                next = worker;
            }
        }
        return next;
    }

    private long after(long duration) {
        return duration > Task.IDLE - nanos ? Task.IDLE : nanos + Math.max(0, duration);
    }

    private final class VirtualWorker implements Worker {
        private final String name;
        private final Task task;
        private long dueNanos = nanos;
        private boolean inStep;

        VirtualWorker(String name, Task task) {
            this.name = name;
            this.task = task;
        }

        void step() {
            nanos = Math.max(nanos, dueNanos) + STEP_NANOS;
            dueNanos = Task.IDLE;
            inStep = true;
            long waitNanos = PAUSE_AFTER_FAILURE_NANOS;
            try {
                waitNanos = task.step();
            } catch (OutOfMemoryError e) {
                // As on a real thread, this concerns nobody else.
            } finally {
                dueNanos = Math.min(dueNanos, after(waitNanos));
                inStep = false;
            }
        }

        @Override
        public void wake() {
            dueNanos = Math.min(dueNanos, nanos);
        }

        @Override
        public void close() {
            workers.remove(this);
        }
    }
}
