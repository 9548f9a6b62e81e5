package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Calls C functions of up to four ints or pointers without allocating. JNA's direct mapping could too, but leaves an
 * open file and its mappings behind with every update of the bundle. For one thread at a time.
 */
final class FastCall implements AutoCloseable {
    private static final int ARGUMENTS = 4;
    private static final int DEFAULT_ABI = 0;
    private static final short FFI_TYPE_POINTER = 14;

    // Offsets in the frame, which has eight bytes for each value.
    private static final int VALUES = 0;
    private static final int RESULT = 32;
    private static final int VALUE_POINTERS = 40;
    private static final int TYPE_POINTERS = 72;
    private static final int TYPE = 104;
    private static final int FRAME_BYTES = 128;

    private final ByteBuffer frame = allocate(FRAME_BYTES);
    private final long frameAddress = addressOf(frame);
    private long signature;

    /** On each CPU that we serve, such arguments take one register each, so one signature fits them all. */
    FastCall() {
        Pointer memory = new Pointer(frameAddress);
        // libffi's description of a pointer: size, alignment and kind.
        frame.putInt(TYPE, Native.POINTER_SIZE);
        frame.putShort(TYPE + Native.SIZE_T_SIZE, (short) Native.POINTER_SIZE);
        frame.putShort(TYPE + Native.SIZE_T_SIZE + Short.BYTES, FFI_TYPE_POINTER);
        for (long i = 0; i < ARGUMENTS; i++) {
            memory.setPointer(VALUE_POINTERS + i * Native.POINTER_SIZE, memory.share(VALUES + i * Long.BYTES));
            memory.setPointer(TYPE_POINTERS + i * Native.POINTER_SIZE, memory.share(TYPE));
        }
        signature = Native.ffi_prep_cif(DEFAULT_ABI, ARGUMENTS, frameAddress + TYPE, frameAddress + TYPE_POINTERS);
    }

    /** Returns a function's address, which holds while its library is loaded. */
    static long find(Library library, String name) {
        return Pointer.nativeValue(Native.getNativeLibrary(library).getFunction(name));
    }

    /** Returns zeroed memory that both sides can use. */
    static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static long addressOf(Buffer memory) {
        return Pointer.nativeValue(Native.getDirectBufferPointer(memory));
    }

    int call(long function, long only) {
        return call(function, only, 0, 0, 0);
    }

    int call(long function, long first, long second, long third, long fourth) {
        return (int) callForPointer(function, first, second, third, fourth);
    }

    long callForPointer(long function, long first, long second, long third, long fourth) {
        frame.putLong(VALUES, first);
        frame.putLong(VALUES + Long.BYTES, second);
        frame.putLong(VALUES + 2 * Long.BYTES, third);
        frame.putLong(VALUES + 3 * Long.BYTES, fourth);
        Native.ffi_call(signature, function, frameAddress + RESULT, frameAddress + VALUE_POINTERS);
        // A 32-bit CPU leaves the upper half at zero.
        return frame.getLong(RESULT);
    }

    @Override
    public void close() {
        if (signature != 0) {
            Native.free(signature);
            signature = 0;
        }
    }
}
