package org.eclipse.kura.configuration;

import java.util.Map;
import org.eclipse.kura.configuration.metatype.OCD;
import org.jspecify.annotations.Nullable;

/** The form and the stored properties of one component. */
public interface ComponentConfiguration {
    String getPid();

    @Nullable
    OCD getDefinition();

    Map<String, Object> getConfigurationProperties();
}
