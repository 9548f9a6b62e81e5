package org.eclipse.kura.configuration.metatype;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The definition of a form. */
public interface OCD {
    @Nullable
    String getId();

    @Nullable
    String getName();

    @Nullable
    String getDescription();

    List<AD> getAD();
}
