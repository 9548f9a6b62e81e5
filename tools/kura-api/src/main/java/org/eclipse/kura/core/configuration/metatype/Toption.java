package org.eclipse.kura.core.configuration.metatype;

import org.eclipse.kura.configuration.metatype.Option;
import org.jspecify.annotations.Nullable;

/** One choice of a {@link Tad}. */
public class Toption implements Option {
    private @Nullable String label;
    private @Nullable String value;

    @Override
    public @Nullable String getLabel() {
        return label;
    }

    public void setLabel(String label) {
        this.label = label;
    }

    @Override
    public @Nullable String getValue() {
        return value;
    }

    public void setValue(String value) {
        this.value = value;
    }
}
