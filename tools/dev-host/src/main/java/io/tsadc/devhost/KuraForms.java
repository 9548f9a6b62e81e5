package io.tsadc.devhost;

import static java.util.Objects.requireNonNullElse;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.PropertyType;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.eclipse.kura.configuration.metatype.AD;
import org.eclipse.kura.configuration.metatype.OCD;
import org.eclipse.kura.core.configuration.ComponentConfigurationImpl;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Tocd;
import org.eclipse.kura.core.configuration.metatype.Toption;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.jspecify.annotations.Nullable;

/** Converts settings and their form between Kura's classes, which bundles use, and those of the wire. */
final class KuraForms {
    private KuraForms() {}

    static ComponentConfiguration toKura(ComponentConfig config) {
        var form = new Tocd();
        Definition definition = config.definition();
        if (definition != null) {
            form.setId(definition.id());
            form.setName(definition.name());
            form.setDescription(definition.description());
            definition.attributes().forEach(field -> form.addAD(toKura(field)));
        }
        return new ComponentConfigurationImpl(config.pid(), form, config.properties());
    }

    private static Tad toKura(Definition.Attribute field) {
        var attribute = new Tad();
        attribute.setId(field.id());
        attribute.setName(field.name());
        attribute.setDescription(field.description());
        attribute.setType(Tscalar.fromValue(field.type().toString()));
        attribute.setCardinality(field.cardinality());
        attribute.setRequired(field.required());
        attribute.setDefault(field.defaultText());
        attribute.setMin(field.min());
        attribute.setMax(field.max());
        for (Definition.Option choice : field.options()) {
            var option = new Toption();
            option.setLabel(choice.label());
            option.setValue(choice.value());
            attribute.setOption(option);
        }
        return attribute;
    }

    static ComponentConfig fromKura(ComponentConfiguration config) {
        OCD form = config.getDefinition();
        return new ComponentConfig(
                config.getPid(),
                config.getConfigurationProperties(),
                form == null
                        ? null
                        : new Definition(
                                text(form.getId()),
                                text(form.getName()),
                                text(form.getDescription()),
                                form.getAD().stream().map(KuraForms::fromKura).toList()));
    }

    private static Definition.Attribute fromKura(AD field) {
        return new Definition.Attribute(
                text(field.getId()),
                text(field.getName()),
                text(field.getDescription()),
                PropertyType.named(field.getType().value()),
                field.getCardinality(),
                field.isRequired(),
                text(field.getDefault()),
                text(field.getMin()),
                text(field.getMax()),
                field.getOption().stream()
                        .map(option -> new Definition.Option(text(option.getLabel()), text(option.getValue())))
                        .toList());
    }

    private static String text(@Nullable String text) {
        return requireNonNullElse(text, "");
    }
}
