package org.eclipse.kura;

/** The store of messages to publish is full. */
public class KuraStoreCapacityReachedException extends KuraStoreException {
    public KuraStoreCapacityReachedException(Object detail) {
        super(detail);
    }
}
