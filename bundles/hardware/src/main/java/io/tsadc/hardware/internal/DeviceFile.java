package io.tsadc.hardware.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.io.File;
import java.nio.file.Path;

/** An open device. As a window, it makes one system call for each access. */
final class DeviceFile implements Window, AutoCloseable {
    private final Path path;
    private final int fd;
    private final byte[] buffer = new byte[Integer.BYTES];
    private final NativeLong length = new NativeLong();

    DeviceFile(Path path) {
        this.path = path;
        // O_SYNC makes a mapping of /dev/mem uncached.
        this.fd = Libc.open64(path.toString(), Libc.O_RDWR | Libc.O_SYNC | Libc.O_CLOEXEC);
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
                code, "cannot " + action + " " + path + " (" + Libc.strerror(errno) + "): " + remedy(path, errno));
    }

    static String remedy(Path path, int errno) {
        if (errno != Libc.EPERM && errno != Libc.EACCES) {
            return "check host and device.root";
        }
        return Permission.toOpen(path).remedy() + "; a locked-down kernel refuses even then";
    }

    @Override
    public int read(int offset, int bytes) {
        length.setValue(bytes);
        requireWhole(Libc.pread64(fd, buffer, length, offset), "read");
        int value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (buffer[i] & 0xFF) << (8 * i);
        }
        return value;
    }

    @Override
    public void write(int offset, int bytes, int value) {
        for (int i = 0; i < bytes; i++) {
            buffer[i] = (byte) (value >> (8 * i));
        }
        length.setValue(bytes);
        requireWhole(Libc.pwrite64(fd, buffer, length, offset), "write");
    }

    // Never retried: the rest of a short 16-bit write would have an odd length, which stops the host's kernel.
    private void requireWhole(NativeLong done, String action) {
        if (done.longValue() != length.longValue()) {
            throw failure(ErrorCode.BAD_HARDWARE, action, done.longValue() < 0 ? Native.getLastError() : Libc.EIO);
        }
    }

    @Override
    public void close() {
        Libc.close(fd);
    }
}
