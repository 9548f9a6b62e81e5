package io.tsadc.wire;

import java.util.List;

/** A component's form: the metatype OCD that a CONF-V1 GET returns. Text that is absent is empty here. */
public record Definition(String id, String name, String description, List<Attribute> attributes) {
    /**
     * One field of the form.
     *
     * @param defaultText as in the metatype: values separated by commas, with backslash escapes
     */
    public record Attribute(
            String id,
            String name,
            String description,
            PropertyType type,
            int cardinality,
            boolean required,
            String defaultText,
            String min,
            String max,
            List<Option> options) {}

    /** One entry of a drop-down. */
    public record Option(String label, String value) {}
}
