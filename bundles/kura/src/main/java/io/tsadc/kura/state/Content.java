package io.tsadc.kura.state;

import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;

/**
 * What a state file holds, as it lives in memory: named entries of named values. Only the state folder's thread calls
 * these methods.
 */
abstract class Content<V> {
    /** Nothing tells that a job is gone for good, so the entry that was used longest ago makes room. */
    static final int MAX_ENTRIES = 2000;

    enum Need {
        NONE,
        /** At the file's usual pace. */
        USUAL,
        /** As soon as the budget allows. */
        SOON,
        /** The same, and even just after a failure, since somebody is waiting. */
        NOW
    }

    abstract Type valueType();

    /** Takes up the file, which we did not write as it is now. It has no entries if it is missing or damaged. */
    abstract void takeUp(Map<String, Map<String, V>> entries);

    /** Takes up the file of that name in the former folder. */
    abstract void takeUpFormer(Map<String, Map<String, V>> entries);

    /** Learns that all that there is to read has been taken up. */
    void ready() {}

    abstract Need need();

    /** Returns what to write. {@link #endSave} follows. */
    abstract Map<String, Map<String, V>> beginSave();

    /** Learns whether that will outlast a power cut. If not, the disk holds either it or what it held before. */
    abstract void endSave(boolean saved);

    /** Returns what to leave in the former folder for release 1.1, if anything. */
    Optional<Map<String, Map<String, V>>> copy() {
        return Optional.empty();
    }
}
