package org.eclipse.kura.core.configuration.metatype;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.Option;
import org.eclipse.kura.configuration.metatype.Scalar;
import org.jspecify.annotations.Nullable;

/** One attribute of a channel. An asset accepts no other implementation of {@link AD}. */
public class Tad implements AD {
    private final List<Option> options = new ArrayList<>();
    private @Nullable String id;
    private @Nullable String name;
    private @Nullable String description;
    private @Nullable String min;
    private @Nullable String max;
    private @Nullable String defaultText;
    private @Nullable Tscalar type;
    private int cardinality;
    private boolean required = true;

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
    public @Nullable String getMin() {
        return min;
    }

    public void setMin(String min) {
        this.min = min;
    }

    @Override
    public @Nullable String getMax() {
        return max;
    }

    public void setMax(String max) {
        this.max = max;
    }

    @Override
    public @Nullable String getDefault() {
        return defaultText;
    }

    public void setDefault(String defaultText) {
        this.defaultText = defaultText;
    }

    /** Fails until the type is set. */
    @Override
    public Scalar getType() {
        return Scalar.valueOf(requireNonNull(type, "type").name());
    }

    public void setType(Tscalar type) {
        this.type = type;
    }

    @Override
    public int getCardinality() {
        return cardinality;
    }

    public void setCardinality(Integer cardinality) {
        this.cardinality = cardinality;
    }

    @Override
    public boolean isRequired() {
        return required;
    }

    public void setRequired(Boolean required) {
        this.required = required;
    }

    @Override
    public List<Option> getOption() {
        return List.copyOf(options);
    }

    /** Appends an option, despite its name. */
    public void setOption(Toption option) {
        options.add(option);
    }
}
