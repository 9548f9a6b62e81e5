package io.tsadc.hardware.internal;

import com.sun.jna.Native;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Keeps a second user off the boards. It is a flock, which belongs to one open file: unlike Java's own lock it also
 * holds within a process, and closing the file elsewhere does not drop it. It ends with its process.
 */
final class BusLock implements AutoCloseable {
    private static final String FOLDER = "run/lock";

    private final Libc libc;
    private final int fd;

    BusLock(Libc libc, Path root) {
        this.libc = libc;
        Path folder = root.resolve(FOLDER);
        Path file = folder.resolve("tsadc.lock");
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            createIfMissing(file);
        } catch (IOException e) {
            throw unusable(file, e.toString());
        }
        // Reading is enough for a lock, so it does not matter which user made the file.
        fd = libc.open64(Jna.nameOf(file), Libc.O_RDONLY | Libc.O_NONBLOCK | Libc.O_CLOEXEC);
        if (fd < 0) {
            throw unusable(file, libc.strerror(Native.getLastError()));
        }
        if (libc.flock(fd, Libc.LOCK_EX | Libc.LOCK_NB) != 0) {
            int errno = Native.getLastError();
            libc.close(fd);
            throw errno != Libc.EWOULDBLOCK
                    ? unusable(file, libc.strerror(errno))
                    : new TsadcException(
                            ErrorCode.BUSY,
                            "another program holds the boards through " + file
                                    + ": stop it, or if it is Kura, set Host to none in TS-ADC hardware");
        }
    }

    private static void createIfMissing(Path file) throws IOException {
        try {
            Files.createFile(file);
        } catch (FileAlreadyExistsException e) {
            if (!Files.isRegularFile(file)) {
                throw e;
            }
        }
    }

    private static TsadcException unusable(Path file, String cause) {
        return new TsadcException(
                ErrorCode.CANNOT_OPEN,
                "cannot lock " + file + " (" + cause + "): let this user create and read a plain file there");
    }

    @Override
    public void close() {
        // A child that is just being started shares the open file, and would keep it locked.
        libc.flock(fd, Libc.LOCK_UN);
        libc.close(fd);
    }
}
