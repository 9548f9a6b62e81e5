package io.tsadc.hardware.internal;

import com.sun.jna.Pointer;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Cycles through our C library, by the same functions that its drain uses. */
final class NativeAccess implements Access {
    private final NativeCode.Functions library;
    private final Pointer bus;
    private final FastCall read;
    private final FastCall write;
    private final Set<NativeDrain> drains = ConcurrentHashMap.newKeySet();

    NativeAccess(IoWindow io8, IoWindow io16) {
        library = NativeCode.load();
        try {
            bus = allocated(library.tsadc_bus_open(memoryOf(io8), memoryOf(io16), fdOf(io8), fdOf(io16)));
            read = new FastCall(library, "tsadc_bus_read");
            write = new FastCall(library, "tsadc_bus_write");
        } catch (RuntimeException | Error e) {
            Jna.unload(library);
            throw e;
        }
    }

    private static @Nullable Pointer memoryOf(IoWindow window) {
        return window instanceof Mapping mapping ? mapping.start() : null;
    }

    private static int fdOf(IoWindow window) {
        return window instanceof FileWindow file ? file.fd() : -1;
    }

    static Pointer allocated(@Nullable Pointer memory) {
        if (memory == null) {
            throw new TsadcException(
                    ErrorCode.OUT_OF_MEMORY, "there is no memory left outside the heap: lower the rate, or the heap");
        }
        return memory;
    }

    @Override
    public int read(int address, int bytes) {
        return checked(read.call(Pointer.nativeValue(bus), address, bytes, 0), address);
    }

    @Override
    public void write(int address, int bytes, int value) {
        checked(write.call(Pointer.nativeValue(bus), address, bytes, value), address);
    }

    @Override
    public long nanosToRead(int words, int address, boolean wideCycles) {
        return checked(library.tsadc_time_words(bus, address, wideCycles ? 1 : 0, words), address);
    }

    private static int checked(int result, int address) {
        if (result < 0) {
            throw IoWindow.failureAt(address);
        }
        return result;
    }

    @Override
    public Drain openDrain(Bus owner) {
        NativeDrain drain = new NativeDrain(library, bus, drains::remove);
        drains.add(drain);
        return drain;
    }

    @Override
    public void close() {
        drains.forEach(NativeDrain::close);
        read.close();
        write.close();
        library.tsadc_bus_close(bus);
        Jna.unload(library);
    }
}
