package io.tsadc.kura.publish;

import org.eclipse.kura.KuraException;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;

/** Why a publisher did not take a message. */
enum Refusal {
    NONE,
    STORE_FULL,
    /** The store is absent or broken, as during a rollback. Kura says the same of a message that it cannot insert. */
    STORE_FAILED,
    /** The cloud service is absent, or the heap is full. */
    UNAVAILABLE,
    BAD_MESSAGE,
    OTHER;

    static Refusal of(Throwable thrown) {
        if (!(thrown instanceof KuraException kura)) {
            return thrown instanceof OutOfMemoryError ? UNAVAILABLE : BAD_MESSAGE;
        }
        if (kura instanceof KuraStoreCapacityReachedException) {
            return STORE_FULL;
        }
        if (kura instanceof KuraStoreException) {
            // Only its text tells an oversized payload from an absent store.
            return String.valueOf(kura.getMessage()).contains("Payload size exceeds") ? BAD_MESSAGE : STORE_FAILED;
        }
        return switch (kura.getCode()) {
            case SERVICE_UNAVAILABLE -> UNAVAILABLE;
            case INVALID_PARAMETER, ENCODE_ERROR, INVALID_METRIC_EXCEPTION, INVALID_MESSAGE_EXCEPTION -> BAD_MESSAGE;
            default -> OTHER;
        };
    }

    /** Returns true if it does not show whether the message or Kura is at fault. */
    boolean unclear() {
        return this == STORE_FAILED || this == OTHER;
    }
}
