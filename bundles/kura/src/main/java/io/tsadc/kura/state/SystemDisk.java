package io.tsadc.kura.state;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** The machine's own file system. */
final class SystemDisk implements Disk {
    @Override
    public void makeFolders(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            makeFolders(parent);
            Files.createDirectories(folder);
            syncFolder(parent);
        }
    }

    @Override
    public SortedMap<String, Long> list(Path folder) throws IOException {
        SortedMap<String, Long> sizes = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                attributes(file)
                        .filter(BasicFileAttributes::isRegularFile)
                        .ifPresent(found -> sizes.put(String.valueOf(file.getFileName()), found.size()));
            }
        } catch (NoSuchFileException e) {
            return sizes;
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
        return sizes;
    }

    static Optional<BasicFileAttributes> attributes(Path file) throws IOException {
        try {
            return Optional.of(Files.readAttributes(file, BasicFileAttributes.class));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public byte[] read(Path file, long offset, int length) throws IOException {
        try (FileChannel channel = FileChannel.open(file);
                InputStream in = Channels.newInputStream(channel.position(offset))) {
            return in.readNBytes(length);
        }
    }

    @Override
    public Output open(Path file) throws IOException {
        RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw");
        return new Output() {
            @Override
            public void write(long offset, byte[] bytes) throws IOException {
                out.seek(offset);
                out.write(bytes);
            }

            @Override
            public void truncate(long bytes) throws IOException {
                out.setLength(bytes);
            }

            @Override
            public void sync() throws IOException {
                out.getFD().sync();
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public void syncFolder(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        }
    }

    @Override
    public long usableBytes(Path folder) throws IOException {
        return Files.getFileStore(folder).getUsableSpace();
    }

    @Override
    public long totalBytes(Path folder) throws IOException {
        return Files.getFileStore(folder).getTotalSpace();
    }

    @Override
    public Optional<Lock> tryLock(Path file) throws IOException {
        return SystemLock.take(file);
    }
}
