package io.tsadc.hardware.internal;

import java.nio.ByteBuffer;

/** Registers behind a file that cannot be mapped, with one system call for each access. */
final class FileWindow implements IoWindow, AutoCloseable {
    private final int fd;
    private final long pread;
    private final long pwrite;
    private final FastCall calls;
    private final ByteBuffer value = FastCall.allocate(Integer.BYTES);
    private final long valueAddress = FastCall.addressOf(value);

    /** The file stays the caller's. */
    FileWindow(Libc libc, int fd) {
        this.fd = fd;
        this.pread = FastCall.find(libc, "pread");
        this.pwrite = FastCall.find(libc, "pwrite");
        this.calls = new FastCall();
    }

    int fd() {
        return fd;
    }

    @Override
    public int read(int offset, int bytes) {
        value.putInt(0, 0);
        transfer(pread, offset, bytes);
        return value.getInt(0);
    }

    @Override
    public void write(int offset, int bytes, int newValue) {
        value.putInt(0, newValue);
        transfer(pwrite, offset, bytes);
    }

    // Never retried: the rest of a short 16-bit write would have an odd length, which stops the host's kernel.
    private void transfer(long function, int offset, int bytes) {
        if (calls.call(function, fd, valueAddress, bytes, offset) != bytes) {
            throw IoWindow.failureAt(offset);
        }
    }

    @Override
    public void close() {
        calls.close();
    }
}
