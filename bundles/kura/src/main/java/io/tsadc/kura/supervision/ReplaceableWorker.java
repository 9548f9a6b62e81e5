package io.tsadc.kura.supervision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A worker that is replaced when it is stuck. Java cannot end a thread, so each stuck one stays behind, and after a few
 * there is no worker until there is reason to hope for better. The supervisor replaces, and any thread may read.
 */
public final class ReplaceableWorker {
    private static final int MAX_STUCK = 4;

    private final Supplier<SupervisedWorker> workers;
    private final Runnable onAbandon;
    private final List<SupervisedWorker> stuck = new ArrayList<>();
    private volatile SupervisedWorker worker;
    private volatile boolean abandoned;

    /**
     * Takes the first worker, which the caller starts.
     *
     * @param onAbandon settles what the stuck worker holds, and is called again if it throws
     */
    public ReplaceableWorker(SupervisedWorker first, Supplier<SupervisedWorker> workers, Runnable onAbandon) {
        this.workers = workers;
        this.onAbandon = onAbandon;
        this.worker = first;
    }

    /** Returns the latest worker. */
    public SupervisedWorker current() {
        return worker;
    }

    /** Returns true if the latest worker was abandoned and has no successor. */
    public boolean givenUp() {
        return abandoned;
    }

    /**
     * Takes the supervisor's finding.
     *
     * @param overdue true if the worker has been stuck for too long
     * @param changed true if what it got stuck on may have been mended, which is worth one more thread
     */
    public void check(boolean overdue, boolean changed) {
        if (stuck.removeIf(SupervisedWorker::ended)) {
            worker.wake();
        }
        if (overdue && !abandoned) {
            onAbandon.run();
            worker.stop(0);
            stuck.add(worker);
            abandoned = true;
        }
        if (abandoned && (changed || stuck.size() < MAX_STUCK)) {
            worker = workers.get();
            abandoned = false;
            worker.start();
        }
    }
}
