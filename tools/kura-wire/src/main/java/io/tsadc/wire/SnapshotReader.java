package io.tsadc.wire;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads configuration XML. Like Kura it goes by the literal prefixes, not by their namespaces. */
final class SnapshotReader {
    private static final int MAX_ELEMENTS = 200_000;
    /** A value up to its first {@code <} or {@code &} that is no markup. */
    private static final Pattern UNESCAPED =
            Pattern.compile("(?s)<esf:value>(?:[^<&]++|<!\\[CDATA\\[.*?]]>|<!--.*?-->|&#?\\w++;)*+(<(?!/)|&)");

    private final XMLStreamReader xml;
    private final String source;
    private int elements;

    private SnapshotReader(XMLStreamReader xml, String source) {
        this.xml = xml;
        this.source = source;
    }

    static List<ComponentConfig> read(String text) throws WireException {
        if (!text.stripLeading().startsWith("<")) {
            throw new WireException("this is not XML; a Kura snapshot starts with <esf:configurations>");
        }
        // The JDK's parser prints to standard error on some damaged DTDs, so it must never start on one.
        if (text.contains("<!DOCTYPE")) {
            throw new WireException("a DOCTYPE is not allowed in a snapshot; remove it");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return new SnapshotReader(factory.createXMLStreamReader(new StringReader(text)), text).document();
        } catch (XMLStreamException e) {
            String line =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new WireException(line + cause.replaceAll("\\p{Cc}", " "), e);
        }
    }

    private List<ComponentConfig> document() throws XMLStreamException {
        List<ComponentConfig> configs = new ArrayList<>();
        try {
            nextChild("esf:configurations");
            while (nextChild("esf:configuration")) {
                configs.add(configuration());
            }
            while (xml.hasNext()) {
                xml.next();
            }
        } catch (IllegalArgumentException e) {
            throw new XMLStreamException(e.getMessage(), xml.getLocation(), e);
        }
        return configs;
    }

    private ComponentConfig configuration() throws XMLStreamException {
        String pid = required("pid");
        Map<String, Object> properties = new LinkedHashMap<>();
        Definition definition = null;
        while (nextChild("esf:properties", "ocd:OCD")) {
            if (at("ocd:OCD")) {
                definition = definition();
            } else {
                while (nextChild("esf:property")) {
                    addProperty(properties);
                }
            }
        }
        return new ComponentConfig(pid, properties, definition);
    }

    private void addProperty(Map<String, Object> properties) throws XMLStreamException {
        String name = required("name");
        try {
            if (properties.put(name, value()) != null) {
                throw new IllegalArgumentException("it is given twice; keep one");
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("property " + WireException.quote(name) + ": " + e.getMessage(), e);
        }
    }

    private Object value() throws XMLStreamException {
        PropertyType type = PropertyType.named(required("type"));
        boolean array = Boolean.parseBoolean(optional("array"));
        boolean encrypted = type == PropertyType.PASSWORD && Boolean.parseBoolean(optional("encrypted"));
        List<Object> values = new ArrayList<>();
        while (nextChild("esf:value")) {
            String text = valueText();
            values.add(encrypted ? new Password(text) : type.parse(text));
        }
        if (!array && values.size() != 1) {
            throw new IllegalArgumentException(
                    "it has " + values.size() + " <esf:value> elements; give one, or set array=\"true\"");
        }
        return array ? type.array(values) : values.get(0);
    }

    private String valueText() throws XMLStreamException {
        int firstLine = xml.getLocation().getLineNumber();
        try {
            return xml.getElementText();
        } catch (XMLStreamException e) {
            // The parser notices only later, and says that some element is not well formed.
            String rest = source.lines().skip(firstLine - 1L).collect(Collectors.joining("\n"));
            Matcher raw = UNESCAPED.matcher(rest);
            if (!raw.find()) {
                throw e;
            }
            long line = firstLine - 1 + rest.substring(0, raw.end()).lines().count();
            throw new XMLStreamException("line " + line + ": XML takes no raw " + raw.group(1) + " in a value; write "
                    + (raw.group(1).equals("<") ? "&lt; instead, or in an alarm the word below" : "&amp; instead"));
        }
    }

    private Definition definition() throws XMLStreamException {
        String id = optional("id");
        String name = optional("name");
        String description = optional("description");
        List<Definition.Attribute> attributes = new ArrayList<>();
        while (nextChild("ocd:AD", "ocd:Icon")) {
            if (at("ocd:AD")) {
                attributes.add(attribute());
            } else {
                xml.getElementText();
            }
        }
        return new Definition(id, name, description, List.copyOf(attributes));
    }

    private Definition.Attribute attribute() throws XMLStreamException {
        String cardinality = optional("cardinality");
        // The options come last, because reading them leaves this element's attributes behind.
        return new Definition.Attribute(
                required("id"),
                optional("name"),
                optional("description"),
                PropertyType.named(required("type")),
                cardinality.isEmpty() ? 0 : (Integer) PropertyType.INTEGER.parse(cardinality),
                !optional("required").equals("false"),
                optional("default"),
                optional("min"),
                optional("max"),
                options());
    }

    private List<Definition.Option> options() throws XMLStreamException {
        List<Definition.Option> options = new ArrayList<>();
        while (nextChild("ocd:Option")) {
            options.add(new Definition.Option(optional("label"), optional("value")));
            xml.getElementText();
        }
        return List.copyOf(options);
    }

    /** Moves to the next child, which must have one of the names; false at the end of the parent. */
    private boolean nextChild(String... names) throws XMLStreamException {
        for (int event = xml.next(); event != END_ELEMENT; event = xml.next()) {
            if (event == CHARACTERS && !xml.isWhiteSpace()) {
                throw unexpected("the text " + WireException.quote(xml.getText().strip()), names[0]);
            } else if (event == START_ELEMENT) {
                if (!List.of(names).contains(xml.getLocalName())) {
                    throw unexpected("the element " + WireException.quote(xml.getLocalName()), names[0]);
                }
                if (++elements > MAX_ELEMENTS) {
                    throw new IllegalArgumentException("there are more than " + MAX_ELEMENTS + " elements");
                }
                return true;
            }
        }
        return false;
    }

    private static IllegalArgumentException unexpected(String found, String expected) {
        return new IllegalArgumentException("found " + found + " where Kura expects <" + expected + ">");
    }

    private boolean at(String element) {
        return xml.getLocalName().equals(element);
    }

    private String optional(String attribute) {
        return requireNonNullElse(xml.getAttributeValue(null, attribute), "");
    }

    private String required(String attribute) {
        String value = optional(attribute);
        if (value.isEmpty()) {
            throw new IllegalArgumentException("<" + xml.getLocalName() + "> needs the attribute " + attribute);
        }
        return value;
    }
}
