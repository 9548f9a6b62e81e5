package io.tsadc.devhost;

import io.tsadc.wire.Definition;
import io.tsadc.wire.PropertyType;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.osgi.framework.Bundle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Reads bundles' metatype files as Kura does, which is more strictly than the Metatype service. */
final class Forms {
    private static final Logger LOG = LoggerFactory.getLogger(Forms.class);
    /** One value of a default: all up to a comma, less the white space around it, unless escaped. */
    private static final Pattern DEFAULT_VALUE = Pattern.compile("(?s)(?:^|,)\\s*+((?:\\s*+(?:\\\\.|[^\\s,\\\\]))*+)");

    /** The form of a singleton or a factory with this PID. */
    record Form(String pid, boolean factory, Definition definition) {}

    private Forms() {}

    static List<Form> of(Bundle bundle) {
        var files = bundle.findEntries("OSGI-INF/metatype", "*.xml", false);
        List<Form> forms = new ArrayList<>();
        for (URL file : files == null ? List.<URL>of() : Collections.list(files)) {
            try {
                read(file).ifPresent(forms::add);
            } catch (IOException | SAXException | ParserConfigurationException | IllegalArgumentException e) {
                LOG.warn("Skipped {} of {}: {}", file.getPath(), bundle.getSymbolicName(), e.getMessage());
            }
        }
        return forms;
    }

    /** The properties that a form's defaults give; an empty default gives none. */
    static Map<String, Object> defaults(Definition form) {
        Map<String, Object> defaults = new LinkedHashMap<>();
        for (Definition.Attribute field : form.attributes()) {
            if (!field.defaultText().isEmpty()) {
                List<Object> values = DEFAULT_VALUE
                        .matcher(field.defaultText())
                        .results()
                        .map(value -> field.type().parse(value.group(1).replaceAll("(?s)\\\\(.)", "$1")))
                        .toList();
                boolean scalar = field.cardinality() >= -1 && field.cardinality() <= 1;
                defaults.put(field.id(), scalar ? values.get(0) : field.type().array(values));
            }
        }
        return defaults;
    }

    private static Optional<Form> read(URL file) throws IOException, SAXException, ParserConfigurationException {
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
        parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        Element root;
        try (InputStream in = file.openStream()) {
            root = parsers.newDocumentBuilder().parse(in).getDocumentElement();
        }
        String pid = file.getPath().replaceAll(".*/|\\.xml$", "");
        boolean factory = children(root, "Designate")
                .anyMatch(designate -> designate.getAttribute("factoryPid").equals(pid));
        boolean singleton = children(root, "Designate")
                .anyMatch(designate -> designate.getAttribute("pid").equals(pid));
        Optional<Form> form = children(root, "OCD")
                .filter(ocd -> (factory || singleton) && ocd.getAttribute("id").equals(pid))
                .map(ocd -> new Form(pid, factory, definition(ocd)))
                .findFirst();
        if (form.isEmpty()) {
            LOG.warn("Skipped {}, as Kura would: the file's name, the OCD's id and the PID must agree", file.getPath());
        }
        return form;
    }

    private static Definition definition(Element ocd) {
        return new Definition(
                ocd.getAttribute("id"),
                ocd.getAttribute("name"),
                ocd.getAttribute("description"),
                children(ocd, "AD").map(Forms::attribute).toList());
    }

    private static Definition.Attribute attribute(Element ad) {
        return new Definition.Attribute(
                ad.getAttribute("id"),
                ad.getAttribute("name"),
                ad.getAttribute("description"),
                PropertyType.named(ad.getAttribute("type")),
                ad.hasAttribute("cardinality") ? Integer.parseInt(ad.getAttribute("cardinality")) : 0,
                !ad.getAttribute("required").equals("false"),
                ad.getAttribute("default"),
                ad.getAttribute("min"),
                ad.getAttribute("max"),
                children(ad, "Option")
                        .map(option ->
                                new Definition.Option(option.getAttribute("label"), option.getAttribute("value")))
                        .toList());
    }

    private static Stream<Element> children(Element parent, String name) {
        NodeList nodes = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
    }
}
