package io.tsadc.kura.supervision;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A worker that outlives whatever its task throws, shows when it is stuck, and can be stopped without waiting for it.
 * Safe for any thread.
 */
public final class SupervisedWorker {
    private static final long RETRY_NANOS = 500_000_000;
    private static final long LONGEST_WAIT_NANOS = TimeUnit.DAYS.toNanos(1);

    private final Clock clock;
    private final Task task;
    private final Runnable cleanUp;
    private final StallTimer stall = new StallTimer();
    private final AtomicLong steps = new AtomicLong();
    private final AtomicLong busyNanos = new AtomicLong();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private final Worker worker;
    private volatile boolean started;
    private volatile boolean stopping;
    private volatile boolean woken;
    private volatile long dueNanos;
    private @Nullable Class<?> loggedFailure;

    /**
     * Makes a worker that takes no step before {@link #start()}.
     *
     * @param cleanUp runs on the worker's thread after its last step, and again if it throws
     */
    public SupervisedWorker(Clock clock, String name, Task task, Runnable cleanUp) {
        this.clock = clock;
        this.task = task;
        this.cleanUp = cleanUp;
        this.dueNanos = clock.nanos();
        this.worker = clock.start(name, this::step);
    }

    public void start() {
        started = true;
        wake();
    }

    public void wake() {
        woken = true;
        worker.wake();
    }

    private long step() {
        if (!started) {
            return Task.IDLE;
        }
        try {
            long startNanos = clock.nanos();
            dueNanos = startNanos;
            woken = false;
            if (stopping) {
                cleanUp.run();
                worker.close();
                ended.complete(true);
                return Task.IDLE;
            }
            long waitNanos = Math.min(task.step(), LONGEST_WAIT_NANOS);
            long endNanos = clock.nanos();
            busyNanos.addAndGet(endNanos - startNanos);
            dueNanos = endNanos + waitNanos;
            steps.incrementAndGet();
            return waitNanos;
        } catch (RuntimeException | Error e) {
            // The step is tried twice a second, and one stack trace of a kind is enough.
            if (!(e instanceof OutOfMemoryError) && e.getClass() != loggedFailure) {
                loggedFailure = e.getClass();
                Failures.log("A worker's step failed", e);
            }
            return RETRY_NANOS;
        }
    }

    /**
     * Takes the supervisor's look.
     *
     * @param workDone a count by which a long step shows that it is not stuck
     */
    public void observe(long tickNanos, long workDone) {
        stall.observe(steps.get() + workDone, woken || clock.nanos() - dueNanos >= 0, tickNanos);
    }

    /** Returns for how long a step has been due or under way without progress. */
    public long stalledNanos() {
        return stall.stalledNanos();
    }

    /** Returns the time spent in steps so far. */
    public long busyNanos() {
        return busyNanos.get();
    }

    /** Has the worker clean up and end as soon as it can, and returns whether it did so within this time. */
    public boolean stop(long timeoutNanos) {
        stopping = true;
        start();
        if (await(clock, ended, timeoutNanos)) {
            worker.close();
        }
        return ended();
    }

    public boolean ended() {
        return ended.isDone();
    }

    /** Waits for a future, and returns whether it is done. An interrupt ends the wait, and stays set. */
    public static boolean await(Clock clock, CompletableFuture<?> future, long timeoutNanos) {
        try {
            return timeoutNanos > 0 ? clock.await(future, timeoutNanos) : future.isDone();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return future.isDone();
        }
    }
}
