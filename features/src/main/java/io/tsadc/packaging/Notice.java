package io.tsadc.packaging;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * One file of {@code src/main/notices}: lines of {@code Key: value}, an empty line, and the text that must ship with a
 * library but that its jars do not carry.
 *
 * @param licence the SPDX id of the licence under which we pass it on
 * @param artifacts a regular expression for the ids of its artifacts in the Maven group
 * @param contains the name and SPDX id of another library inside it, or empty
 */
record Notice(String name, String licence, String group, String artifacts, String contains, String text) {
    static List<Notice> readAll(Path folder) throws IOException {
        List<Notice> notices = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String[] parts = Files.readString(file).split("\\R\\R", 2);
                var header = new Properties();
                header.load(new StringReader(parts[0]));
                notices.add(new Notice(
                        required(header, "Name", file),
                        required(header, "Licence", file),
                        required(header, "Group", file),
                        required(header, "Artifacts", file),
                        header.getProperty("Contains", ""),
                        parts.length > 1 ? parts[1] : ""));
            }
        }
        return notices;
    }

    private static String required(Properties header, String key, Path file) {
        String value = header.getProperty(key);
        if (value == null) {
            throw new IllegalStateException(file + " lacks the line \"" + key + ": ...\"");
        }
        return value;
    }

    boolean isApache() {
        return licence.equals("Apache-2.0");
    }
}
