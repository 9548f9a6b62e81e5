package io.tsadc.features;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** The built package, unpacked. */
final class Bundles {
    static final Path PACKAGE = Path.of("target", "tsadc_" + System.getProperty("tsadc.version") + ".dp");

    private Bundles() {}

    /** Returns each bundle's files by name. */
    static List<Map<String, byte[]>> contents() throws IOException {
        List<Map<String, byte[]>> bundles = new ArrayList<>();
        for (Map.Entry<String, byte[]> file : unzip(Files.readAllBytes(PACKAGE)).entrySet()) {
            if (file.getKey().endsWith(".jar")) {
                bundles.add(unzip(file.getValue()));
            }
        }
        return bundles;
    }

    static Map<String, byte[]> unzip(byte[] archive) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        }
        return files;
    }
}
