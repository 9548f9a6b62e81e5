package org.eclipse.kura.core.configuration.metatype;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.OCD;
import org.jspecify.annotations.Nullable;

/** A form that is made at run time. */
public class Tocd implements OCD {
    private final List<AD> attributes = new ArrayList<>();
    private @Nullable String id;
    private @Nullable String name;
    private @Nullable String description;

    @Override
    public @Nullable String getId() {
        return id;
    }

    public void setId(String id) {
        this.id = id;
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    @Override
    public @Nullable String getDescription() {
        return description;
    }

    public void setDescription(String description) {
        this.description = description;
    }

    @Override
    public List<AD> getAD() {
        return List.copyOf(attributes);
    }

    public void addAD(Tad attribute) {
        attributes.add(attribute);
    }
}
