package io.tsadc.integration.osgi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What our bundles hold of this process: threads, mappings, open files and unpacked libraries. */
final class Footprint {
    private Footprint() {}

    static List<String> of(Path deviceRoot, Path jnaFolder) {
        // A class loader keeps its JNI library mapped until it is collected.
        System.gc();
        try (Stream<String> maps = Files.lines(Path.of("/proc/self/maps"));
                Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            Stream<String> threads = Thread.getAllStackTraces().keySet().stream()
                    .map(Thread::getName)
                    .filter(name -> name.startsWith("tsadc-") || name.startsWith("JNA"))
                    .map(name -> "thread " + name);
            Stream<String> files = Stream.of(
                            maps.filter(line -> line.contains("/"))
                                    .map(line -> "mapping " + line.substring(line.indexOf('/')))
                                    .distinct(),
                            descriptors.map(descriptor -> "open " + target(descriptor)),
                            Stream.of(jnaFolder.toFile().listFiles()).map(file -> "file " + file))
                    .flatMap(Function.identity())
                    .filter(item -> Stream.of(deviceRoot, jnaFolder, "libtsadc")
                            .anyMatch(ours -> item.contains(ours.toString())))
                    .map(item -> item.replaceAll("jna\\d+\\.tmp", "jna.tmp"));
            return Stream.concat(threads, files).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String target(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}
