package io.tsadc.kura.state;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A lock on a file of the machine. The system frees it when the process closes any channel to that file, so a rival in
 * the same JVM must not even open it. A system property, which all versions of this bundle see, keeps such rivals away.
 */
final class SystemLock implements Disk.Lock {
    private final Path file;
    private final String property;
    private final FileChannel channel;
    private final String identity;

    private SystemLock(Path file, String property, FileChannel channel) throws IOException {
        this.file = file;
        this.property = property;
        this.channel = channel;
        this.identity = identity(file);
    }

    static Optional<Disk.Lock> take(Path file) throws IOException {
        String property = "io.tsadc.lock." + identity(file.resolveSibling(".")) + file.getFileName();
        if (System.getProperties().putIfAbsent(property, file.toString()) != null) {
            return Optional.empty();
        }
        FileChannel channel = null;
        Optional<Disk.Lock> lock = Optional.empty();
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() != null) {
                lock = Optional.of(new SystemLock(file, property, channel));
            }
            return lock;
        } finally {
            if (lock.isEmpty()) {
                try {
                    if (channel != null) {
                        channel.close();
                    }
                } finally {
                    System.clearProperty(property);
                }
            }
        }
    }

    /** Returns the device and inode that a path leads to, or an empty text. */
    private static String identity(Path path) throws IOException {
        return SystemDisk.attributes(path)
                .map(found -> String.valueOf(found.fileKey()))
                .orElse("");
    }

    @Override
    public boolean valid() throws IOException {
        return channel.isOpen() && identity.equals(identity(file));
    }

    @Override
    public synchronized void close() throws IOException {
        if (channel.isOpen()) {
            try {
                channel.close();
            } finally {
                System.clearProperty(property);
            }
        }
    }
}
