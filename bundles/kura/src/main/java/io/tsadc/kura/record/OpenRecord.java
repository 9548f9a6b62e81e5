package io.tsadc.kura.record;

import io.tsadc.kura.record.store.Draft;
import java.util.HashSet;
import java.util.Set;

/** A record of a stream that still wants frames. For one thread. */
final class OpenRecord {
    final Draft draft;
    final long firstIndex;
    /** The events that began in this record and go on. */
    final Set<Object> lasting = new HashSet<>();

    long endIndex;
    /** The first frame that the draft does not have yet. */
    long nextIndex;

    OpenRecord(Draft draft, long firstIndex, long endIndex) {
        this.draft = draft;
        this.firstIndex = firstIndex;
        this.endIndex = endIndex;
        this.nextIndex = firstIndex;
    }

    /** Moves the end to an index, unless it is there already. Returns false if the store does not allow that. */
    boolean extendTo(long index) {
        if (index > endIndex && !draft.extend(index - endIndex)) {
            return false;
        }
        endIndex = Math.max(endIndex, index);
        return true;
    }
}
