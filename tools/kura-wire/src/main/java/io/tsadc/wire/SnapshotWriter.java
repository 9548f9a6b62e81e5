package io.tsadc.wire;

import java.util.List;

/** Writes configuration XML with Kura's indentation and order of attributes. */
final class SnapshotWriter {
    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    private int depth;

    private SnapshotWriter() {}

    static String write(List<ComponentConfig> configs) {
        var writer = new SnapshotWriter();
        writer.element(
                "esf:configurations",
                attributes(
                        "xmlns:esf", "http://eurotech.com/esf/2.0",
                        "xmlns:ocd", "http://www.osgi.org/xmlns/metatype/v1.2.0"),
                () -> configs.forEach(writer::configuration));
        return writer.xml.toString();
    }

    private void configuration(ComponentConfig config) {
        element("esf:configuration", attributes("pid", config.pid()), () -> {
            if (config.definition() != null) {
                definition(config.definition());
            }
            element("esf:properties", "", () -> config.properties().forEach(this::property));
        });
    }

    private void definition(Definition form) {
        element(
                "ocd:OCD",
                attributes("description", form.description(), "id", form.id(), "name", form.name()),
                () -> form.attributes().forEach(this::attribute));
    }

    private void attribute(Definition.Attribute field) {
        String attributes = attributes("cardinality", field.cardinality(), "default", field.defaultText())
                + attributes("description", field.description(), "id", field.id())
                + attributes("max", field.max(), "min", field.min(), "name", field.name())
                + attributes("required", field.required(), "type", field.type());
        element("ocd:AD", attributes, () -> field.options().forEach(this::option));
    }

    private void option(Definition.Option option) {
        element("ocd:Option", attributes("label", option.label(), "value", option.value()), () -> {});
    }

    private void property(String name, Object value) {
        PropertyType type = PropertyType.of(value);
        List<Object> values = value instanceof Object[] array ? List.of(array) : List.of(value);
        String attributes = attributes("array", value instanceof Object[], "encrypted", type == PropertyType.PASSWORD)
                + attributes("name", name, "type", type);
        element("esf:property", attributes, () -> values.forEach(this::value));
    }

    private void value(Object value) {
        String text = value instanceof Password password ? password.base64() : value.toString();
        line("<esf:value>" + escape(text) + "</esf:value>");
    }

    private void element(String name, String attributes, Runnable children) {
        line("<" + name + attributes + ">");
        int endOfStartTag = xml.length();
        depth++;
        children.run();
        depth--;
        if (xml.length() == endOfStartTag) {
            xml.insert(endOfStartTag - ">\n".length(), '/');
        } else {
            line("</" + name + ">");
        }
    }

    private void line(String text) {
        xml.append("    ".repeat(depth)).append(text).append('\n');
    }

    /** Takes names and values in turn, and leaves out what is empty. */
    private static String attributes(Object... pairs) {
        var text = new StringBuilder();
        for (int i = 0; i < pairs.length; i += 2) {
            String value = escape(pairs[i + 1].toString())
                    .replace("\"", "&quot;")
                    .replace("\n", "&#10;")
                    .replace("\t", "&#9;");
            if (!value.isEmpty()) {
                text.append(' ').append(pairs[i]).append("=\"").append(value).append('"');
            }
        }
        return text.toString();
    }

    private static String escape(String text) {
        if (!text.codePoints().allMatch(SnapshotWriter::allowedInXml)) {
            throw new IllegalArgumentException(
                    WireException.quote(text) + " holds a control character that XML cannot carry; remove it");
        }
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\r", "&#13;");
    }

    private static boolean allowedInXml(int c) {
        return c == '\t'
                || c == '\n'
                || c == '\r'
                || (c >= ' ' && c < 0xd800)
                || (c >= 0xe000 && c < 0xfffe)
                || c > 0xffff;
    }
}
