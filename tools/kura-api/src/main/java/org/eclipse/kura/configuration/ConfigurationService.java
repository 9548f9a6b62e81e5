package org.eclipse.kura.configuration;

import java.util.Map;
import org.eclipse.kura.KuraException;
import org.jspecify.annotations.Nullable;

/** The two calls that we make to Kura's store of settings. No bundle may implement this, as Kura's has more. */
public interface ConfigurationService {
    /** Returns null for a component that Kura does not know, or not yet. */
    @Nullable
    ComponentConfiguration getComponentConfiguration(String pid) throws KuraException;

    /** Merges the properties into the stored ones. The component hears of it later, on another thread. */
    void updateConfiguration(String pid, Map<String, Object> properties, boolean takeSnapshot) throws KuraException;
}
