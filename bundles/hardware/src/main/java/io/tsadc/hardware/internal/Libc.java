package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The system calls. Java's own channels will not map a device, and close when a thread is interrupted. The 64-bit
 * variants take the same offset on every CPU.
 */
interface Libc extends Library {
    int EPERM = 1;
    int EWOULDBLOCK = 11;
    int EACCES = 13;

    int O_RDONLY = 0;
    int O_RDWR = 2;
    int O_NONBLOCK = 0x800;
    int O_CLOEXEC = 0x80000;
    int O_SYNC = 0x101000;

    int PROT_READ_WRITE = 3;
    int MAP_SHARED = 1;
    int LOCK_EX = 2;
    int LOCK_NB = 4;
    int LOCK_UN = 8;

    int open64(byte[] path, int flags);

    int close(int fd);

    int flock(int fd, int operation);

    int getpagesize();

    Pointer mmap64(@Nullable Pointer at, NativeLong bytes, int protection, int flags, int fd, long offset);

    int munmap(Pointer at, NativeLong bytes);

    String strerror(int errno);
}
