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
 * @param held its threads, open descriptors, mapped files and temporary files, each after a word for which it is
 */
record Usage(long heapBytes, long classes, List<String> held) {
    static final String THREAD = "thread ";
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
        List<String> held = new ArrayList<>();
        for (Path thread : entries("/proc/self/task")) {
            held.add(THREAD + Files.readString(thread.resolve("comm")).strip());
        }
        Files.readAllLines(Path.of("/proc/self/maps")).stream()
                .filter(line -> line.contains("/"))
                .map(line -> "mapped " + line.substring(line.indexOf('/')))
                .distinct()
                .forEach(held::add);
        for (Path descriptor : entries("/proc/self/fd")) {
            if (Files.isSymbolicLink(descriptor)) {
                held.add("open " + Files.readSymbolicLink(descriptor));
            }
        }
        try (Stream<Path> temporary = Files.walk(Path.of(System.getProperty("java.io.tmpdir")))) {
            temporary.filter(Files::isRegularFile).forEach(file -> held.add("stored " + file));
        }
        return new Usage(heapBytes, ManagementFactory.getClassLoadingMXBean().getLoadedClassCount(), held);
    }

    private static List<Path> entries(String folder) throws IOException {
        try (Stream<Path> entries = Files.list(Path.of(folder))) {
            return entries.toList();
        }
    }

    /** Returns what is held beyond an earlier time. Names that differ only in their numbers count as one kind. */
    List<String> heldBeyond(Usage earlier) {
        List<String> kinds = new ArrayList<>(held.stream().map(Usage::kindOf).toList());
        earlier.held.forEach(name -> kinds.remove(kindOf(name)));
        return kinds;
    }

    private static String kindOf(String name) {
        return name.replaceAll("\\d+", "N");
    }

    String toLine() {
        return heapBytes + "\t" + classes + "\t" + String.join("\t", held);
    }

    static Usage parse(String line) {
        List<String> cells = List.of(line.split("\t", -1));
        return new Usage(Long.parseLong(cells.get(0)), Long.parseLong(cells.get(1)), cells.subList(2, cells.size()));
    }
}
