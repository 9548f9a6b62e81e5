package io.tsadc.hal;

import org.osgi.annotation.versioning.ConsumerType;

/** A bus as its owner sees it. */
@ConsumerType
public interface OpenBus extends Bus, AutoCloseable {
    /** Releases the bus. Later cycles fail, and closing twice is safe. */
    @Override
    void close();
}
