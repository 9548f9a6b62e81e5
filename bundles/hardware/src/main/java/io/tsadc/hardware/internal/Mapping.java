package io.tsadc.hardware.internal;

import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import io.tsadc.hal.ErrorCode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Device registers in memory. JNA's accessors are written with memcpy, which may split or repeat an access, so these
 * are the JVM's atomic ones, which may not.
 */
final class Mapping implements IoWindow, AutoCloseable {
    private static final VarHandle SHORTS =
            MethodHandles.byteBufferViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final Libc libc;
    private final Pointer pages;
    private final NativeLong pagesBytes;
    private final Pointer start;
    private final ByteBuffer registers;
    // Bytes have no atomic view. Passing them through here keeps the compiler from dropping or moving an access.
    private volatile byte lastByte;

    Mapping(Libc libc, DeviceFile file, long offset, int bytes, ErrorCode onFailure) {
        this.libc = libc;
        file.requireLength(offset + bytes, onFailure);
        long intoPage = offset % libc.getpagesize();
        pagesBytes = new NativeLong(intoPage + bytes);
        pages = libc.mmap64(null, pagesBytes, Libc.PROT_READ_WRITE, Libc.MAP_SHARED, file.fd(), offset - intoPage);
        long address = Pointer.nativeValue(pages);
        if (address == -1 || address == 0xFFFF_FFFFL) {
            int errno = Native.getLastError();
            throw file.failure(onFailure, "map 0x" + Long.toHexString(offset) + " of", errno);
        }
        start = pages.share(intoPage);
        registers = start.getByteBuffer(0, bytes);
    }

    Pointer start() {
        return start;
    }

    @Override
    public int read(int offset, int bytes) {
        if (bytes == 1) {
            lastByte = registers.get(offset);
            return lastByte & 0xFF;
        }
        return bytes == 2
                ? (short) SHORTS.getVolatile(registers, offset) & 0xFFFF
                : (int) INTS.getVolatile(registers, offset);
    }

    @Override
    public void write(int offset, int bytes, int value) {
        if (bytes == 1) {
            registers.put(offset, (byte) value);
            lastByte = (byte) value;
        } else if (bytes == 2) {
            SHORTS.setVolatile(registers, offset, (short) value);
        } else {
            INTS.setVolatile(registers, offset, value);
        }
    }

    @Override
    public void close() {
        libc.munmap(pages, pagesBytes);
    }
}
