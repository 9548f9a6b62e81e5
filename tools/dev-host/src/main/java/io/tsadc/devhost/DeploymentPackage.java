package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/** The bundles of a {@code .dp} file, held in memory. Immutable. */
public final class DeploymentPackage {
    private final Map<String, byte[]> jars;

    private DeploymentPackage(Map<String, byte[]> jars) {
        this.jars = jars;
    }

    /**
     * Reads our own package: from the distribution that the system property {@code tsadc.home} names, or else from the
     * checkout in {@code tsadc.root} or the working directory.
     */
    public static DeploymentPackage built() throws IOException {
        String home = System.getProperty("tsadc.home");
        Path folder =
                home != null ? Path.of(home) : Path.of(System.getProperty("tsadc.root", "."), "features", "target");
        List<Path> packages = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "tsadc_*.dp")) {
                files.forEach(packages::add);
            }
        }
        return read(packages.stream()
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                .orElseThrow(() -> new IOException(
                        "there is no tsadc_<version>.dp in " + folder + "; build it with mvn package")));
    }

    public static DeploymentPackage read(Path file) throws IOException {
        Map<String, byte[]> jars = new LinkedHashMap<>();
        try (var zip = new JarInputStream(Files.newInputStream(file), false)) {
            Manifest manifest = zip.getManifest();
            if (manifest == null || manifest.getMainAttributes().getValue("DeploymentPackage-SymbolicName") == null) {
                throw new IOException(file + " is not a deployment package: it must start with a package's manifest");
            }
            for (JarEntry entry = zip.getNextJarEntry(); entry != null; entry = zip.getNextJarEntry()) {
                Attributes section = manifest.getAttributes(entry.getName());
                String name = section == null ? null : section.getValue(Constants.BUNDLE_SYMBOLICNAME);
                if (name != null) {
                    jars.put(name, zip.readAllBytes());
                }
            }
        }
        return new DeploymentPackage(jars);
    }

    /** The bundles' symbolic names, in the package's order. */
    public List<String> bundleNames() {
        return List.copyOf(jars.keySet());
    }

    /** A bundle's jar, as {@link Bundle#update(InputStream)} takes it. */
    public InputStream openJar(String bundleName) {
        return new ByteArrayInputStream(
                requireNonNull(jars.get(bundleName), () -> "the package has no bundle " + bundleName));
    }
}
