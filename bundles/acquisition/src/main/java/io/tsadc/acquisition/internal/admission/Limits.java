package io.tsadc.acquisition.internal.admission;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Reservation;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.util.concurrent.atomic.AtomicLong;

/** The engine's shares of the heap and of the bus. */
public final class Limits {
    private final long memoryBytes;
    private long reservedBytes;
    private volatile int busBudget = Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND;

    public Limits(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    public synchronized Reservation reserve(long bytes) {
        if (bytes < 0 || bytes > freeBytes()) {
            throw new TsadcException(
                    ErrorCode.OUT_OF_MEMORY,
                    "this needs " + bytes / 1024 + " KiB of buffers, but " + freeBytes() / 1024 + " of "
                            + memoryBytes / 1024 + " KiB are free: use fewer samples or channels, or a larger heap");
        }
        AtomicLong held = new AtomicLong(bytes);
        Reservation reservation = () -> release(held.getAndSet(0));
        // Counted last, since the two lines above can fail on a full heap.
        reservedBytes += bytes;
        return reservation;
    }

    private synchronized void release(long bytes) {
        reservedBytes -= bytes;
    }

    public synchronized long freeBytes() {
        return memoryBytes - reservedBytes;
    }

    public int busBudget() {
        return busBudget;
    }

    public void setBusBudget(int wordsPerSecond) {
        if (wordsPerSecond < 1) {
            throw TsadcException.badParameter("bus budget " + wordsPerSecond + " is too low: use at least 1 word/s");
        }
        busBudget = wordsPerSecond;
    }
}
