package io.tsadc.hal.time;

import org.osgi.annotation.versioning.ProviderType;

/** Runs one {@link Task}. Both methods may be called from any thread. */
@ProviderType
public interface Worker extends AutoCloseable {
    /** Makes the next step due now. A wake during a step is kept. */
    void wake();

    /** Runs no further step, and waits up to ten seconds for the current one to end. */
    @Override
    void close();
}
