package io.tsadc.packaging;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The text of a THIRD-PARTY file. */
final class ThirdParty {
    static final String FILE = "THIRD-PARTY.txt";
    private static final String RULE = "=".repeat(80);

    private ThirdParty() {}

    static String text(Collection<Library> libraries, String apacheLicence) {
        var text = new StringBuilder("This part of tsadc contains the following libraries of others.\n");
        Map<Notice, List<Library>> byNotice = libraries.stream()
                .collect(
                        groupingBy(Library::notice, () -> new TreeMap<>(Comparator.comparing(Notice::name)), toList()));
        byNotice.forEach((notice, jars) -> {
            heading(text, notice.name() + ", under " + notice.licence());
            jars.stream().map(jar -> jar.jar().getFileName() + "\n").distinct().forEach(text::append);
            jars.stream()
                    .flatMap(jar -> jar.texts().stream())
                    .map(part -> "\n" + part.replace("\r", "").strip() + "\n")
                    .distinct()
                    .forEach(text::append);
        });
        if (byNotice.keySet().stream().anyMatch(Notice::isApache)) {
            heading(text, "The text of Apache-2.0");
            text.append(apacheLicence);
        }
        return text.toString();
    }

    private static void heading(StringBuilder text, String title) {
        text.append(String.join("\n", "", RULE, title, RULE, ""));
    }
}
