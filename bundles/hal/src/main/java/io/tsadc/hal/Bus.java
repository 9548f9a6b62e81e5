package io.tsadc.hal;

import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.time.Clock;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The PC/104 I/O space, real or simulated. Each read or write is exactly one bus cycle of that width.
 *
 * <p>All methods may be called from any thread. Once the provider has withdrawn a bus, its cycles throw {@link
 * TsadcException} with {@link ErrorCode#NO_BUS}.
 */
@ConsumerType
public interface Bus {
    int read8(int address);

    int read16(int address);

    void write8(int address, int value);

    void write16(int address, int value);

    Source source();

    /** Returns a few words on what this bus is, for people. */
    String description();

    /** Returns the clock that the boards on this bus run against. */
    Clock clock();

    default Calibration calibration() {
        return Calibration.DEFAULT;
    }

    /** Returns what cycles cost, as measured when the bus was opened. */
    default BusCost cost() {
        return BusCost.NONE;
    }

    /**
     * Returns true if an input replays a recording. All such inputs of a scan give samples of one instant, so they have
     * no delay, wherever they stand in the scan.
     */
    default boolean replays(int slot, int channel) {
        return false;
    }

    /** Opens the best drain for this bus. The caller closes it. */
    default Drain openDrain() {
        return Drain.inJava(this);
    }
}
