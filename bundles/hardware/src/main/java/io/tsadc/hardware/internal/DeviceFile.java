package io.tsadc.hardware.internal;

import com.sun.jna.Native;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.io.File;
import java.nio.file.Path;

/** An open device. */
final class DeviceFile implements AutoCloseable {
    private final Libc libc;
    private final Path path;
    private final int fd;

    DeviceFile(Libc libc, Path path) {
        this.libc = libc;
        this.path = path;
        // O_SYNC makes a mapping of /dev/mem uncached.
        this.fd = libc.open64(Jna.nameOf(path), Libc.O_RDWR | Libc.O_SYNC | Libc.O_CLOEXEC);
        if (fd < 0) {
            throw failure(ErrorCode.CANNOT_OPEN, "open", Native.getLastError());
        }
    }

    int fd() {
        return fd;
    }

    /** Refuses a file that ends too soon: touching a mapping past its end would kill the process. */
    void requireLength(long bytes, ErrorCode code) {
        File file = path.toFile();
        if (file.isFile() && file.length() < bytes) {
            throw new TsadcException(
                    code,
                    path + " has " + file.length() + " bytes, but this host's registers need " + bytes
                            + ": check host and device.root");
        }
    }

    TsadcException failure(ErrorCode code, String action, int errno) {
        return new TsadcException(
                code, "cannot " + action + " " + path + " (" + libc.strerror(errno) + "): " + remedy(path, errno));
    }

    static String remedy(Path path, int errno) {
        if (errno != Libc.EPERM && errno != Libc.EACCES) {
            return "check host and device.root";
        }
        return Permission.toOpen(path).remedy() + "; a locked-down kernel refuses even then";
    }

    @Override
    public void close() {
        libc.close(fd);
    }
}
