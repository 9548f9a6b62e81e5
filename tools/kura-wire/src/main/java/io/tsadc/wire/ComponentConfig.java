package io.tsadc.wire;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one component.
 *
 * @param pid its {@code kura.service.pid}
 * @param properties values of a {@link PropertyType}, kept in the order given; any other is an {@link
 *     IllegalArgumentException}
 * @param definition its form, which only replies to CONF-V1 GET carry
 */
public record ComponentConfig(
        String pid,
        Map<String, Object> properties,
        @Nullable Definition definition) {
    /** The property that names the factory of an instance. */
    public static final String FACTORY_PID = "service.factoryPid";

    public ComponentConfig {
        properties = Collections.unmodifiableMap(new LinkedHashMap<>(properties));
        properties.values().forEach(PropertyType::of);
    }

    public ComponentConfig(String pid, Map<String, Object> properties) {
        this(pid, properties, null);
    }

    /** Settings that create an instance of a factory component, or update it if it exists. */
    public static ComponentConfig ofFactory(String factoryPid, String pid, Map<String, Object> properties) {
        Map<String, Object> all = new LinkedHashMap<>(properties);
        all.put(FACTORY_PID, factoryPid);
        return new ComponentConfig(pid, all);
    }

    /** The factory that this is an instance of; empty for a singleton. */
    public Optional<String> factoryPid() {
        return Optional.ofNullable(properties.get(FACTORY_PID)).map(Object::toString);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComponentConfig that
                && pid.equals(that.pid)
                && Values.sameContent(properties, that.properties)
                && Objects.equals(definition, that.definition);
    }

    @Override
    public int hashCode() {
        return Objects.hash(pid, properties.keySet(), definition);
    }
}
