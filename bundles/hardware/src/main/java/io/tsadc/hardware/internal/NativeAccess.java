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
    private final Set<NativeDrain> drains = ConcurrentHashMap.newKeySet();
    private final Releases releases = new Releases();
    private final NativeCode.Functions library;
    private final long read;
    private final long write;
    private final FastCall calls;
    private final Pointer bus;
    private final Pointer drainBus;

    NativeAccess(IoSpace space, IoSpace forDrain) {
        try {
            library = releases.add(NativeCode::load, Jna::unload);
            read = FastCall.find(library, "tsadc_bus_read");
            write = FastCall.find(library, "tsadc_bus_write");
            calls = releases.add(FastCall::new, FastCall::close);
            bus = releases.add(() -> open(space), library::tsadc_bus_close);
            drainBus = releases.add(() -> open(forDrain), library::tsadc_bus_close);
        } catch (RuntimeException | Error e) {
            releases.run();
            throw e;
        }
    }

    private Pointer open(IoSpace space) {
        Pointer opened = library.tsadc_bus_open(
                memoryOf(space.io8()), memoryOf(space.io16()), fdOf(space.io8()), fdOf(space.io16()));
        if (opened == null) {
            throw noMemory();
        }
        return opened;
    }

    private static @Nullable Pointer memoryOf(IoWindow window) {
        return window instanceof Mapping mapping ? mapping.start() : null;
    }

    private static int fdOf(IoWindow window) {
        return window instanceof FileWindow file ? file.fd() : -1;
    }

    static TsadcException noMemory() {
        return new TsadcException(
                ErrorCode.OUT_OF_MEMORY, "there is no memory left outside the heap: lower the rate, or the heap");
    }

    @Override
    public int read(int address, int bytes) {
        return checked(calls.call(read, Pointer.nativeValue(bus), address, bytes, 0), address);
    }

    @Override
    public void write(int address, int bytes, int value) {
        checked(calls.call(write, Pointer.nativeValue(bus), address, bytes, value), address);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // registers.h has the same constants in the same order.
    public long nanosToRead(int address, CostMeter.Read read, int count) {
        return checked(library.tsadc_time_reads(drainBus, address, read.ordinal(), count), address);
    }

    private static int checked(int result, int address) {
        if (result < 0) {
            throw IoWindow.failureAt(address);
        }
        return result;
    }

    @Override
    public Drain openDrain(Bus owner) {
        NativeDrain drain = new NativeDrain(library, Pointer.nativeValue(drainBus), owner, drains::remove);
        try {
            drains.add(drain);
            drain.open();
            return drain;
        } catch (RuntimeException | Error e) {
            drain.close();
            throw e;
        }
    }

    @Override
    public void close() {
        drains.forEach(NativeDrain::close);
        releases.run();
    }
}
