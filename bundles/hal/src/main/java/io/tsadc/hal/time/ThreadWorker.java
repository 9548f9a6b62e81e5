package io.tsadc.hal.time;

import java.util.concurrent.locks.LockSupport;

/** A task on a daemon thread of its own. It is never interrupted, since that would close any channel in use. */
final class ThreadWorker implements Worker {
    private static final long CLOSE_TIMEOUT_MS = 10_000;
    private static final long FIRST_PAUSE_NANOS = 10_000_000;
    private static final long LONGEST_PAUSE_NANOS = 1_000_000_000;

    private final Task task;
    private final Thread thread;
    private volatile boolean woken;
    private volatile boolean closed;
    private long pauseNanos;

    private ThreadWorker(String name, Task task) {
        this.task = task;
        this.thread = new Thread(this::run, name);
    }

    static Worker start(String name, Task task) {
        ThreadWorker worker = new ThreadWorker(name, task);
        worker.thread.setDaemon(true);
        worker.thread.start();
        return worker;
    }

    private void run() {
        while (!closed) {
            woken = false;
            try {
                pause(step());
            } catch (OutOfMemoryError e) {
                // Even code that allocates nothing needs the heap when it first runs, to link its classes.
            }
        }
    }

    private void pause(long nanos) {
        long startNanos = System.nanoTime();
        // A flag, because a sleep inside the step may have used up the permit of an unpark.
        for (long left = nanos; left > 0 && !woken && !closed; ) {
            Thread.interrupted();
            LockSupport.parkNanos(left);
            left = nanos - (System.nanoTime() - startNanos);
        }
    }

    private long step() {
        try {
            long waitNanos = task.step();
            pauseNanos = 0;
            return waitNanos;
        } catch (Throwable e) {
            // The heap is shared, so even an OutOfMemoryError may be a neighbour's and pass.
            report(e);
            pauseNanos = Math.max(FIRST_PAUSE_NANOS, Math.min(LONGEST_PAUSE_NANOS, 2 * pauseNanos));
            return pauseNanos;
        }
    }

    private void report(Throwable failure) {
        try {
            thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
        } catch (Throwable unreportable) {
            // Reporting needs the heap too. Going on matters more than the report.
        }
    }

    @Override
    public void wake() {
        woken = true;
        LockSupport.unpark(thread);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        if (thread.equals(Thread.currentThread())) {
            return;
        }
        // An interrupted caller must still wait: it is about to release what the task uses.
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(CLOSE_TIMEOUT_MS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
