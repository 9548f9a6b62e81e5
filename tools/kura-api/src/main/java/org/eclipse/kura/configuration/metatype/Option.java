package org.eclipse.kura.configuration.metatype;

import org.jspecify.annotations.Nullable;

/** One choice of an attribute. */
public interface Option {
    @Nullable
    String getLabel();

    @Nullable
    String getValue();
}
