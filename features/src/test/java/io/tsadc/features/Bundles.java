package io.tsadc.features;

import io.tsadc.packaging.Zip;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The built package, unpacked. */
final class Bundles {
    static final Path PACKAGE = Path.of("target", "tsadc_" + System.getProperty("tsadc.version") + ".dp");

    private Bundles() {}

    /** Returns each bundle's files by name. */
    static List<Map<String, byte[]>> contents() throws IOException {
        List<Map<String, byte[]>> bundles = new ArrayList<>();
        for (Map.Entry<String, byte[]> file :
                Zip.read(Files.readAllBytes(PACKAGE)).entrySet()) {
            if (file.getKey().endsWith(".jar")) {
                bundles.add(Zip.read(file.getValue()));
            }
        }
        return bundles;
    }
}
