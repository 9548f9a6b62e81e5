package io.tsadc.hardware.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Drain;
import java.util.Optional;

/** The cycles and the drain of an open bus: in C where our library loads, and in Java where not. For one thread. */
interface Access extends AutoCloseable {
    /**
     * Chooses the best there is. The windows stay the caller's, and must outlive the access.
     *
     * @param forDrain the same space, opened once more. The kernel locks an open file during each cycle, so a preempted
     *     Java thread could hold up a real-time drain that shared it
     */
    static Access to(IoSpace space, IoSpace forDrain) {
        Optional<String> absence = NativeCode.absence();
        if (absence.isPresent()) {
            return new JavaAccess(space, absence.get());
        }
        try {
            return new NativeAccess(space, forDrain);
        } catch (LinkageError e) {
            String cause = String.valueOf(e.getMessage())
                    .lines()
                    .limit(2)
                    .reduce("", (a, b) -> a + " " + b)
                    .strip();
            if (NativeCode.override().isPresent()) {
                throw new TsadcException(
                        ErrorCode.CANNOT_OPEN,
                        "the library in the system property " + NativeCode.PROPERTY + " does not load (" + cause
                                + "): correct or remove the property",
                        e);
            }
            return new JavaAccess(
                    space,
                    "the native one does not load (" + cause + "), so point the system property jna.tmpdir at a"
                            + " writable folder that is not mounted noexec");
        }
    }

    /** Makes one cycle of 1 or 2 bytes, at an address that the caller has checked. */
    int read(int address, int bytes);

    void write(int address, int bytes, int value);

    /** Reads the ID of the board at an address so many times, as the drain would, and returns the time. */
    long nanosToRead(int address, CostMeter.Read read, int count);

    Drain openDrain(Bus bus);

    /** Returns once nothing uses the windows any more. */
    @Override
    void close();
}
