package io.tsadc.cli.records;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.tsadc.cli.export.FileName;
import io.tsadc.cli.export.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The folder of fetched records. Its file names alone tell which it has, and a hidden file holds what has come of an
 * unfinished one. A {@link FileName} has only letters and digits from the gateway, so none leads out of the folder.
 */
final class RecordFolder {
    private final Path path;
    private final Folder folder;
    private final String gateway;
    private final Format format;

    RecordFolder(Path path, String gateway, Format format) throws IOException {
        this.path = path;
        this.folder = Folder.at(path);
        this.gateway = gateway;
        this.format = format;
    }

    private FileName name(Entry entry) {
        return FileName.of(gateway, entry.job(), entry.source(), entry.timeUs(), entry.id() + " " + entry.cause());
    }

    /** Returns the files of the chosen format that the folder lacks. */
    private List<Format.Part> lacking(Entry entry) {
        return format.parts().stream()
                .filter(part -> folder.find(name(entry), part.extension()).isEmpty())
                .toList();
    }

    boolean has(Entry entry) {
        return lacking(entry).isEmpty();
    }

    /** Returns the record's {@code .cff} file, from which every other format can be made. */
    Optional<Path> original(Entry entry) {
        return folder.find(name(entry), ".cff");
    }

    /** Writes the files that the folder lacks, and returns them. */
    List<Path> save(Entry entry, Comtrade record) throws IOException {
        Map<String, Folder.Content> contents = new LinkedHashMap<>();
        lacking(entry)
                .forEach(part ->
                        contents.put(part.extension(), out -> part.writer().write(record, out)));
        List<Path> files = folder.create(name(entry), contents);
        dropUnfinished(entry);
        return files;
    }

    private Path unfinished(Entry entry) {
        return path.resolve("." + name(entry).ascii() + ".cff.part");
    }

    /** Returns what has come of the record so far. */
    byte[] readUnfinished(Entry entry) throws IOException {
        try (InputStream in = Files.newInputStream(unfinished(entry), NOFOLLOW_LINKS)) {
            return in.readNBytes(CffReader.MAX_BYTES);
        } catch (NoSuchFileException e) {
            return new byte[0];
        } catch (IOException e) {
            throw Folder.failure(unfinished(entry), e);
        }
    }

    /** Keeps a piece of the record, and nothing that lay beyond it. */
    void writeUnfinished(Entry entry, int offset, byte[] piece) throws IOException {
        try (FileChannel file = FileChannel.open(unfinished(entry), CREATE, WRITE, NOFOLLOW_LINKS)) {
            file.truncate(offset).position(offset);
            for (ByteBuffer rest = ByteBuffer.wrap(piece); rest.hasRemaining(); ) {
                file.write(rest);
            }
        } catch (IOException e) {
            throw Folder.failure(unfinished(entry), e);
        }
    }

    void dropUnfinished(Entry entry) throws IOException {
        Files.deleteIfExists(unfinished(entry));
    }
}
