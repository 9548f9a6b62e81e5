package io.tsadc.kura.uses;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A page of docs/guides, and the snapshot of the same name in kura-config. */
final class Guide {
    private static final Path ROOT = Path.of(System.getProperty("tsadc.root"));
    private static final Pattern SETTING = Pattern.compile("(?m)^([a-z.]+) =(.*(?:\\n {4}.*)*)");
    private static final Pattern FIGURE = Pattern.compile("(?m)^\\| `([\\w.]+)` \\| ([\\d.]+)[^|]*\\|");

    private final String name;
    private final String page;

    Guide(String name) throws IOException {
        this.name = name;
        page = Files.readString(ROOT.resolve("docs/guides/" + name + ".md"));
    }

    /** The properties as the page shows them. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        SETTING.matcher(page.split("```ini\n")[1].split("```")[0])
                .results()
                .forEach(one -> settings.put(
                        one.group(1), one.group(2).replace("\n    ", "\n").strip()));
        return settings;
    }

    /** The figures that the page says will arrive, by metric and as they are written. */
    Map<String, String> figures() {
        Map<String, String> figures = new LinkedHashMap<>();
        FIGURE.matcher(page.split("## What arrives")[1])
                .results()
                .forEach(one -> figures.put(one.group(1), one.group(2)));
        return figures;
    }

    /** The properties of one component of the snapshots, with whole numbers written as the page would. */
    Map<String, String> snapshot(String pid) throws Exception {
        String folder = pid.equals("io.tsadc.Simulator") ? "kura-config/simulated/" : "kura-config/";
        NodeList all = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(ROOT.resolve(folder + name + ".xml").toFile())
                .getElementsByTagName("esf:property");
        Map<String, String> properties = new LinkedHashMap<>();
        for (int i = 0; i < all.getLength(); i++) {
            Element property = (Element) all.item(i);
            if (((Element) property.getParentNode().getParentNode())
                    .getAttribute("pid")
                    .equals(pid)) {
                properties.put(
                        property.getAttribute("name"), property.getTextContent().replaceFirst("^(\\d+)\\.0$", "$1"));
            }
        }
        properties.keySet().removeIf(key -> key.equals("service.factoryPid") || key.endsWith("Publisher.target"));
        return properties;
    }
}
