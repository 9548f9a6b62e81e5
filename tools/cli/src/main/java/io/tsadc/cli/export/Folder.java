package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.Window;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** The output folder. Its files have harmless names, appear only when whole, and never replace anything. */
final class Folder {
    /** Writes a file's content. */
    interface Filling {
        void writeTo(OutputStream stream) throws IOException;
    }

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int MAX_NAME_PART_CHARS = 48;

    private final Path path;

    private Folder(Path path) {
        this.path = path;
    }

    static Folder at(Path path) throws IOException {
        try {
            if (!Files.isWritable(Files.isDirectory(path) ? path : Files.createDirectories(path))) {
                throw new AccessDeniedException(path.toString());
            }
            return new Folder(path);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Names a file after its gateway, job, source, time and content, in characters that every file system takes. */
    static String stem(Arrival arrival, Window window, String content) {
        String source = arrival.header().source().equals("simulator") ? "simulated_" : "";
        String time = TIME.format(Csv.instant(window.startUs()));
        return safe(arrival.gateway()) + "_" + safe(arrival.header().job()) + "_" + source + time + "_" + safe(content);
    }

    private static String safe(String name) {
        String safe = String.join(
                "-",
                Pattern.compile("[A-Za-z0-9]+")
                        .matcher(name)
                        .results()
                        .map(word -> word.group())
                        .toList());
        return safe.isEmpty() ? "x" : safe.substring(0, Math.min(safe.length(), MAX_NAME_PART_CHARS));
    }

    /** Writes a file for each extension, all under one stem, to which a number is added if it is taken. */
    List<Path> create(String stem, Map<String, Filling> fillings) throws IOException {
        String free = stem;
        for (int number = 2; isTaken(free, fillings.keySet()); number++) {
            free = stem + "_" + number;
        }
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, Filling> filling : fillings.entrySet()) {
            files.add(write(path.resolve(free + filling.getKey()), filling.getValue()));
        }
        return files;
    }

    private boolean isTaken(String stem, Set<String> extensions) {
        return extensions.stream()
                .anyMatch(extension -> Files.exists(path.resolve(stem + extension), LinkOption.NOFOLLOW_LINKS));
    }

    private Path write(Path file, Filling filling) throws IOException {
        Path unfinished = path.resolve("." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream stream =
                    new BufferedOutputStream(Files.newOutputStream(unfinished, StandardOpenOption.CREATE_NEW))) {
                filling.writeTo(stream);
            }
            return Files.move(unfinished, file);
        } catch (IOException e) {
            Files.deleteIfExists(unfinished);
            throw failure(file, e);
        }
    }

    /** Adds to a file that {@link #create} made. Returns false if someone has taken the file away. */
    static boolean append(Path file, String text) throws IOException {
        try {
            Files.write(file, text.getBytes(UTF_8), StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static IOException failure(Path path, IOException cause) {
        return new IOException("cannot write to " + path + ": " + Terminal.reason(cause), cause);
    }
}
