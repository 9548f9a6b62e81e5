package io.tsadc.acquisition;

import org.osgi.annotation.versioning.ProviderType;

/** Memory that counts against the engine's limit until it is closed. Closing twice is safe. */
@ProviderType
public interface Reservation extends AutoCloseable {
    @Override
    void close();
}
