package io.tsadc.kura.job;

import io.tsadc.acquisition.Acquisition;
import java.util.HashMap;
import java.util.Map;

/**
 * The memory promised to each job. The engine counts a capture's or a stream's buffer only while it is open, so
 * without this a later job could take what an earlier one needs next. Safe for any thread.
 */
public final class MemoryShares {
    private final Acquisition acquisition;
    private final long limitBytes;
    private final Map<SettingsSelector, Long> promisedBytes = new HashMap<>();

    /** Shares out what the engine has free now. */
    public MemoryShares(Acquisition acquisition) {
        this.acquisition = acquisition;
        this.limitBytes = acquisition.freeBytes();
    }

    /** Returns what a further job may take. */
    public synchronized long freeBytes() {
        return Math.min(unpromisedBytes(), acquisition.freeBytes());
    }

    /** Replaces a job's share, and returns false if there is no room for that. A smaller one always fits. */
    synchronized boolean promise(SettingsSelector job, long bytes) {
        if (bytes - promisedBytes.getOrDefault(job, 0L) > unpromisedBytes()) {
            return false;
        }
        promisedBytes.compute(job, (same, before) -> bytes == 0 ? null : bytes);
        return true;
    }

    private long unpromisedBytes() {
        return limitBytes
                - promisedBytes.values().stream().mapToLong(Long::longValue).sum();
    }
}
