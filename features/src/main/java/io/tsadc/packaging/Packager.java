package io.tsadc.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/**
 * Writes the deployment package. Kura keeps running the old code when an upgrade leaves a bundle's version unchanged,
 * so the versions end in a digest of all bundles: it changes with any of their bytes, and with nothing else.
 */
public final class Packager {
    /** Beside the package: the paths of the jars of which its bundles hold parts. */
    static final String EMBEDDED = "embedded-libraries.txt";

    private static final Pattern OUR_ENTRY = Pattern.compile(
            ".*/|(io/tsadc|OSGI-INF|META-INF/maven/io\\.tsadc)/.*|META-INF/MANIFEST\\.MF|linux-[^/]+/libtsadc\\.so");
    private static final int DIGEST_BYTES = 8;

    private Packager() {}

    /** Takes the project's root, its version, the folder to write to, and a class path of bundles and libraries. */
    public static void main(String... args) throws IOException, NoSuchAlgorithmException {
        Path root = Path.of(args[0]);
        Path target = Path.of(args[2]);
        List<Path> jars = Library.jars(args[3]);
        List<Notice> notices = Notice.readAll(root.resolve("features/src/main/notices"));
        Map<String, Path> origins = origins(jars);

        List<Map<String, byte[]>> bundles = new ArrayList<>();
        Set<String> embedded = new LinkedHashSet<>();
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (Path jar : jars.stream().filter(Library::isOurs).toList()) {
            Map<String, byte[]> bundle = Zip.read(Files.readAllBytes(jar));
            List<Library> libraries = new ArrayList<>();
            for (Path library : embeddedIn(jar, bundle.keySet(), origins)) {
                libraries.add(Library.of(library, notices));
                embedded.add(library.toString());
            }
            if (!libraries.isEmpty()) {
                String text = ThirdParty.text(libraries, Files.readString(root.resolve("LICENSE")));
                bundle.put("META-INF/" + ThirdParty.FILE, text.getBytes(UTF_8));
            }
            bundle.forEach((name, bytes) -> {
                digest.update((name + "\n" + bytes.length + "\n").getBytes(UTF_8));
                digest.update(bytes);
            });
            bundles.add(bundle);
        }
        String version = args[1] + "." + HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
        Files.write(target.resolve("tsadc_" + args[1] + ".dp"), pack(bundles, version));
        Files.write(target.resolve(EMBEDDED), embedded);
    }

    /** Returns the library that each file name belongs to. */
    private static Map<String, Path> origins(List<Path> jars) throws IOException {
        Map<String, Path> origins = new HashMap<>();
        for (Path jar : jars) {
            if (!Library.isOurs(jar)) {
                try (var zip = new ZipFile(jar.toFile())) {
                    zip.stream().forEach(entry -> origins.put(entry.getName(), jar));
                }
            }
        }
        // Many jars have the same names here, so these tell nothing.
        origins.keySet().removeIf(name -> name.startsWith("META-INF/"));
        return origins;
    }

    private static Set<Path> embeddedIn(Path bundle, Set<String> entries, Map<String, Path> origins) {
        Set<Path> libraries = new LinkedHashSet<>();
        for (String name : entries) {
            if (!OUR_ENTRY.matcher(name).matches()) {
                // A library may lie in a folder of its own, which the bundle's class path names.
                Path library = origins.getOrDefault(name, origins.get(name.substring(name.indexOf('/') + 1)));
                if (library == null) {
                    throw new IllegalStateException(bundle.getFileName() + " holds " + name
                            + ", which is of no known library: name that in features/pom.xml and give it a notice");
                }
                libraries.add(library);
            }
        }
        return libraries;
    }

    private static byte[] pack(List<Map<String, byte[]>> bundles, String version) throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("DeploymentPackage-SymbolicName", "tsadc");
        manifest.getMainAttributes().putValue("DeploymentPackage-Version", version);
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (Map<String, byte[]> bundle : bundles) {
            var headers = new Manifest(new ByteArrayInputStream(bundle.get(JarFile.MANIFEST_NAME)));
            headers.getMainAttributes().putValue("Bundle-Version", version);
            bundle.put(JarFile.MANIFEST_NAME, bytes(headers));

            String name = headers.getMainAttributes().getValue("Bundle-SymbolicName");
            String file = name + "_" + version + ".jar";
            var section = new Attributes();
            section.putValue("Bundle-SymbolicName", name);
            section.putValue("Bundle-Version", version);
            manifest.getEntries().put(file, section);
            files.put(file, Zip.write(bundle));
        }
        files.put(JarFile.MANIFEST_NAME, bytes(manifest));
        return Zip.write(files);
    }

    private static byte[] bytes(Manifest manifest) throws IOException {
        var bytes = new ByteArrayOutputStream();
        manifest.write(bytes);
        return bytes.toByteArray();
    }
}
