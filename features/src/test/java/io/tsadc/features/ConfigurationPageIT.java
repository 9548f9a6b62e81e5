package io.tsadc.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Keeps docs/configuration.md in step with the forms that ship. */
class ConfigurationPageIT {
    private static final Pattern HEADING = Pattern.compile("## `(io\\.tsadc\\.\\w+)`");
    private static final Pattern ROW = Pattern.compile("\\| `([\\w.]+)` \\| (\\w+) \\| (?:`([^`]*)` )?\\| (.*) \\|");
    // Longer lists of choices have a page of their own.
    private static final int MOST_CHOICES_LISTED = 8;

    @Test
    void shouldListEveryPropertyWithItsTypeDefaultAndChoices() throws Exception {
        Map<String, String> documented = new TreeMap<>();
        Map<String, String> rows = new HashMap<>();
        String pid = "";
        for (String line : Files.readAllLines(Path.of(System.getProperty("tsadc.root"), "docs", "configuration.md"))) {
            Matcher heading = HEADING.matcher(line);
            Matcher row = ROW.matcher(line);
            if (heading.matches()) {
                pid = heading.group(1);
            } else if (row.matches()) {
                documented.put(pid + " " + row.group(1), row.group(2) + " " + Objects.toString(row.group(3), ""));
                rows.put(pid + " " + row.group(1), line);
            }
        }

        Map<String, String> shipped = new TreeMap<>();
        for (Element attribute : attributes()) {
            String key = ((Element) attribute.getParentNode()).getAttribute("id") + " " + attribute.getAttribute("id");
            shipped.put(
                    key,
                    attribute.getAttribute("type") + " "
                            + attribute.getAttribute("default").replace("\\", ""));
            List<Element> choices = children(attribute, "Option");
            if (choices.size() <= MOST_CHOICES_LISTED) {
                choices.forEach(choice -> assertThat(rows.get(key)).as(key).contains(choice.getAttribute("value")));
            }
            assertThat(attribute.getAttribute("description"))
                    .as("help for %s", key)
                    .isNotBlank();
        }
        assertThat(documented).isNotEmpty().isEqualTo(shipped);
    }

    private static List<Element> attributes() throws Exception {
        List<Element> attributes = new ArrayList<>();
        for (Map<String, byte[]> bundle : Bundles.contents()) {
            for (Map.Entry<String, byte[]> file : bundle.entrySet()) {
                if (file.getKey().matches("OSGI-INF/metatype/.*\\.xml")) {
                    Element form = DocumentBuilderFactory.newInstance()
                            .newDocumentBuilder()
                            .parse(new ByteArrayInputStream(file.getValue()))
                            .getDocumentElement();
                    attributes.addAll(children(form, "AD"));
                }
            }
        }
        return attributes;
    }

    private static List<Element> children(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
