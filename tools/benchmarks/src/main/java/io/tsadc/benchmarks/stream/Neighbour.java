package io.tsadc.benchmarks.stream;

import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Another bundle in the same heap: it keeps 100 MB alive, and replaces 50 MB of that a second at random. */
final class Neighbour implements AutoCloseable {
    private static final int BLOCK_BYTES = 1000;
    private static final long NANOS_PER_BLOCK = 20_000;

    private final byte[][] live = new byte[100_000][BLOCK_BYTES];
    private final long startNanos = System.nanoTime();
    private volatile long blocks;
    private volatile boolean closed;

    Neighbour() {
        Thread thread = new Thread(this::allocate, "neighbour");
        thread.setDaemon(true);
        thread.start();
    }

    private void allocate() {
        SplittableRandom random = new SplittableRandom(1);
        long made = 0;
        while (!closed) {
            for (long due = (System.nanoTime() - startNanos) / NANOS_PER_BLOCK; made < due; made++) {
                live[random.nextInt(live.length)] = new byte[BLOCK_BYTES];
            }
            blocks = made;
            LockSupport.parkNanos(1_000_000);
        }
    }

    double megabytesPerSecond() {
        return (double) blocks * BLOCK_BYTES * 1e3 / (double) (System.nanoTime() - startNanos);
    }

    @Override
    public void close() {
        closed = true;
    }
}
