package io.tsadc.hardware.internal;

import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The system calls. Java's own channels will not map a device, and close when a thread is interrupted. The 64-bit
 * variants take the same offset on every CPU.
 */
final class Libc {
    static final Binding BINDING = new Binding(Libc.class, () -> Binding.load("c"));

    static final int EPERM = 1;
    static final int EIO = 5;
    static final int EWOULDBLOCK = 11;
    static final int EACCES = 13;

    static final int O_RDONLY = 0;
    static final int O_RDWR = 2;
    static final int O_NONBLOCK = 0x800;
    static final int O_CLOEXEC = 0x80000;
    static final int O_SYNC = 0x101000;

    static final int PROT_READ_WRITE = 3;
    static final int MAP_SHARED = 1;
    static final int LOCK_EX = 2;
    static final int LOCK_NB = 4;
    static final int LOCK_UN = 8;

    private Libc() {}

    static native int open64(String path, int flags);

    static native int close(int fd);

    static native int flock(int fd, int operation);

    static native NativeLong pread64(int fd, byte[] into, NativeLong bytes, long offset);

    static native NativeLong pwrite64(int fd, byte[] from, NativeLong bytes, long offset);

    static native int getpagesize();

    static native Pointer mmap64(
            @Nullable Pointer at, NativeLong bytes, int protection, int flags, int fd, long offset);

    static native int munmap(Pointer at, NativeLong bytes);

    static native String strerror(int errno);
}
