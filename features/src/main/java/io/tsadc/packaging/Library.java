package io.tsadc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A jar of others that ships, whole or in part.
 *
 * @param texts what must ship with it, apart from the Apache licence
 */
record Library(Path jar, String artifact, String version, Notice notice, List<String> texts) {
    private static final Pattern LEGAL_FILE = Pattern.compile("(.*/)?(LICENSE|NOTICE)(\\.txt|\\.md)?");
    private static final Pattern APACHE_LICENCE =
            Pattern.compile("(?s)\\A\\s*Apache License.*?END OF TERMS AND CONDITIONS"
                    + "(\\s*APPENDIX.*?limitations under the License\\.)?");

    static List<Path> jars(String classPath) {
        return Stream.of(classPath.split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(path -> path.toString().endsWith(".jar") && Files.isRegularFile(path))
                .toList();
    }

    static boolean isOurs(Path jar) {
        return jar.getFileName().toString().startsWith("tsadc-");
    }

    /** Takes a jar in a Maven repository, and throws if it has no notice. */
    static Library of(Path jar, List<Notice> notices) throws IOException {
        String artifact = jar.getName(jar.getNameCount() - 3).toString();
        String version = jar.getName(jar.getNameCount() - 2).toString();
        Notice notice = notices.stream()
                .filter(one -> artifact.matches(one.artifacts()))
                .filter(one -> jar.endsWith(Path.of(one.group().replace('.', '/'), artifact, version)
                        .resolve(jar.getFileName())))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        jar.getFileName() + " ships, but has no notice: add one to features/src/main/notices"));
        List<String> texts = new ArrayList<>(List.of(notice.text()));
        try (var zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                if (LEGAL_FILE.matcher(entry.getName()).matches()) {
                    String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
                    texts.add(APACHE_LICENCE.matcher(text).replaceFirst(""));
                }
            }
        }
        texts.removeIf(String::isBlank);
        if (texts.isEmpty() && !notice.isApache()) {
            throw new IllegalStateException(jar.getFileName() + " ships without the text of its licence, "
                    + notice.licence() + ": add that to its file in features/src/main/notices");
        }
        return new Library(jar, artifact, version, notice, texts);
    }

    /** Its package URL, by which scanners look up advisories. */
    String purl() {
        String classifier = jar.getFileName().toString().substring((artifact + "-" + version).length());
        return "pkg:maven/" + notice.group() + "/" + artifact + "@" + version
                + classifier.replaceFirst("\\.jar$", "").replaceFirst("^-", "?classifier=");
    }
}
