package io.tsadc.benchmarks.soak;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What a process holds, as the kernel and the collector count it.
 *
 * @param files its open descriptors, mapped files and temporary files
 */
record Usage(long threads, long heapBytes, long classes, List<String> files) {
    private static final int COLLECTIONS = 4;

    static Usage ofThisJvm() throws IOException, InterruptedException {
        // Cleaners free native libraries between collections, and those free class loaders.
        for (int i = 0; i < COLLECTIONS; i++) {
            ManagementFactory.getMemoryMXBean().gc();
            Thread.sleep(200);
        }
        long heapBytes = ManagementFactory.getMemoryPoolMXBeans().stream()
                .map(MemoryPoolMXBean::getCollectionUsage)
                .filter(Objects::nonNull)
                .mapToLong(MemoryUsage::getUsed)
                .sum();
        List<String> files = new ArrayList<>();
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains("/"))
                .map(line -> "mapped " + line.substring(line.indexOf('/')))
                .distinct()
                .forEach(files::add);
        for (Path descriptor : entries("/proc/self/fd")) {
            if (Files.isSymbolicLink(descriptor)) {
                files.add("open " + Files.readSymbolicLink(descriptor));
            }
        }
        try (Stream<Path> temporary = Files.walk(Path.of(System.getProperty("java.io.tmpdir")))) {
            temporary.filter(Files::isRegularFile).forEach(file -> files.add("stored " + file));
        }
        return new Usage(
                entries("/proc/self/task").size(),
                heapBytes,
                ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(),
                files);
    }

    private static List<Path> entries(String folder) throws IOException {
        try (Stream<Path> entries = Files.list(Path.of(folder))) {
            return entries.toList();
        }
    }

    /** Returns the files beyond those of an earlier time. Names that differ only in their numbers count as one kind. */
    List<String> filesBeyond(Usage earlier) {
        List<String> kinds = new ArrayList<>(files.stream().map(Usage::kindOf).toList());
        earlier.files.forEach(file -> kinds.remove(kindOf(file)));
        return kinds;
    }

    private static String kindOf(String file) {
        return file.replaceAll("\\d+", "N");
    }

    String toLine() {
        return threads + "\t" + heapBytes + "\t" + classes + "\t" + String.join("\t", files);
    }

    static Usage parse(String line) {
        List<String> cells = List.of(line.split("\t", -1));
        return new Usage(
                Long.parseLong(cells.get(0)),
                Long.parseLong(cells.get(1)),
                Long.parseLong(cells.get(2)),
                cells.subList(3, cells.size()));
    }
}
