package io.tsadc.packaging;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes the archive's THIRD-PARTY file and its CycloneDX bill of materials. Both also cover the package in it. */
public final class ArchiveNotices {
    private static final String OUR_LICENCE = "Apache-2.0";

    private ArchiveNotices() {}

    /** Takes the project's root, its version, the folder to write to, and the class path that the archive holds. */
    public static void main(String... args) throws IOException {
        Path root = Path.of(args[0]);
        Path target = Files.createDirectories(Path.of(args[2]));
        List<Notice> notices = Notice.readAll(root.resolve("features/src/main/notices"));
        List<Library> tools = libraries(Library.jars(args[3]), notices);
        List<String> lines = Files.readAllLines(root.resolve("features/target").resolve(Packager.EMBEDDED));
        List<Library> embedded = libraries(lines.stream().map(Path::of).toList(), notices);

        List<Library> all = Stream.concat(tools.stream(), embedded.stream()).toList();
        Files.writeString(
                target.resolve(ThirdParty.FILE), ThirdParty.text(all, Files.readString(root.resolve("LICENSE"))));
        Files.writeString(target.resolve("bom.cdx.json"), billOfMaterials(args[1], tools, embedded));
    }

    private static List<Library> libraries(List<Path> jars, List<Notice> notices) throws IOException {
        List<Library> libraries = new ArrayList<>();
        for (Path jar : jars) {
            if (!Library.isOurs(jar)) {
                libraries.add(Library.of(jar, notices));
            }
        }
        return libraries;
    }

    /** It has neither a time nor a serial number, so that a build can be repeated. */
    private static String billOfMaterials(String version, List<Library> tools, List<Library> embedded) {
        String deploymentPackage = object(
                identity("application", "tsadc_" + version + ".dp", OUR_LICENCE),
                member("version", version),
                components(embedded.stream().map(ArchiveNotices::component)));
        String archive = object(identity("application", "tsadc", OUR_LICENCE), member("version", version));
        return object(
                        member("bomFormat", "CycloneDX"),
                        member("specVersion", "1.5"),
                        "\"version\": 1",
                        "\"metadata\": " + object("\"component\": " + archive),
                        components(Stream.concat(
                                Stream.of(deploymentPackage), tools.stream().map(ArchiveNotices::component))))
                + "\n";
    }

    private static String component(Library library) {
        Notice notice = library.notice();
        List<String> members = new ArrayList<>(List.of(
                identity("library", library.artifact(), notice.licence()),
                member("group", notice.group()),
                member("version", library.version()),
                member("purl", library.purl())));
        if (!notice.contains().isEmpty()) {
            String[] inner = notice.contains().split(" ", 2);
            members.add(components(Stream.of(object(identity("library", inner[0], inner[1])))));
        }
        return object(members.toArray(String[]::new));
    }

    private static String identity(String type, String name, String licence) {
        return String.join(
                ",\n",
                member("type", type),
                member("name", name),
                "\"licenses\": [{\"license\": {" + member("id", licence) + "}}]");
    }

    private static String components(Stream<String> objects) {
        return "\"components\": [\n" + objects.collect(joining(",\n")).indent(2) + "]";
    }

    private static String object(String... members) {
        return "{\n" + String.join(",\n", members).indent(2) + "}";
    }

    /** Maven's coordinates and SPDX ids have no character that JSON would escape. */
    private static String member(String name, String value) {
        return "\"" + name + "\": \"" + value + "\"";
    }
}
