package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Terminal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The output folder. Its files have harmless names, appear only when whole, and never replace anything. */
public final class Folder {
    /** Writes a file's content. */
    public interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private final Path path;

    private Folder(Path path) {
        this.path = path;
    }

    public static Folder at(Path path) throws IOException {
        try {
            if (!Files.isWritable(Files.isDirectory(path) ? path : Files.createDirectories(path))) {
                throw new AccessDeniedException(path.toString());
            }
            return new Folder(path);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Writes a file for each extension, all under one name, to which a number is added if it is taken. */
    public List<Path> create(FileName name, Map<String, Content> contents) throws IOException {
        String stem = takes(name) ? name.anyScript() : name.ascii();
        String free = stem;
        for (int number = 2; isTaken(free, contents.keySet()); number++) {
            free = stem + "_" + number;
        }
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, Content> content : contents.entrySet()) {
            files.add(write(path.resolve(free + content.getKey()), content.getValue()));
        }
        return files;
    }

    /** Returns the file of that name, in whichever spelling it was made. */
    public Optional<Path> find(FileName name, String extension) {
        return Stream.of(takes(name) ? name.anyScript() : name.ascii(), name.ascii())
                .map(stem -> path.resolve(stem + extension))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst();
    }

    /** Only a trial shows which letters the locale and the file system allow. */
    private boolean takes(FileName name) {
        if (name.anyScript().equals(name.ascii())) {
            return true;
        }
        try {
            Files.delete(Files.createFile(path.resolve("." + name.anyScript() + ".part")));
            return true;
        } catch (FileAlreadyExistsException anotherExportsTrial) {
            return true;
        } catch (InvalidPathException | IOException e) {
            return false;
        }
    }

    private boolean isTaken(String stem, Set<String> extensions) {
        return extensions.stream()
                .anyMatch(extension -> Files.exists(path.resolve(stem + extension), LinkOption.NOFOLLOW_LINKS));
    }

    private Path write(Path file, Content content) throws IOException {
        Path unfinished = path.resolve("." + UUID.randomUUID() + ".part");
        try {
            try (OutputStream stream =
                    new BufferedOutputStream(Files.newOutputStream(unfinished, StandardOpenOption.CREATE_NEW))) {
                content.writeTo(stream);
            }
            return Files.move(unfinished, file);
        } catch (IOException e) {
            Files.deleteIfExists(unfinished);
            throw failure(file, e);
        }
    }

    /**
     * Adds a row to a log that {@link #create} made, after the heading if someone has emptied the log.
     *
     * @return false if the log is gone, or no longer starts with its heading and ends with a whole row
     */
    static boolean append(Path file, String heading, String row) throws IOException {
        try {
            boolean empty = Files.size(file) == 0;
            if (!empty && !isWhole(file, heading.getBytes(UTF_8))) {
                return false;
            }
            byte[] text = (empty ? heading + row : row).getBytes(UTF_8);
            Files.write(file, text, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static boolean isWhole(Path log, byte[] heading) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(log, LinkOption.NOFOLLOW_LINKS)) {
            InputStream in = Channels.newInputStream(channel);
            if (!Arrays.equals(in.readNBytes(heading.length), heading)) {
                return false;
            }
            channel.position(Math.max(channel.size() - 1, 0));
            return in.read() == '\n';
        }
    }

    public static IOException failure(Path path, IOException cause) {
        return new IOException("cannot write to " + path + ": " + Terminal.reason(cause), cause);
    }
}
