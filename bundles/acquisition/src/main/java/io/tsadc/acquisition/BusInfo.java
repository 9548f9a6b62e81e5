package io.tsadc.acquisition;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.Source;

/**
 * The bus in use.
 *
 * @param serial new whenever the engine takes up a bus, even the same one again
 * @param drain what empties the FIFOs, and what it lacks
 * @param cycleNanos what one bus cycle was measured to take, or 0 if that is not known
 */
public record BusInfo(
        long serial, Source source, String description, String drain, Calibration calibration, double cycleNanos) {
    public BusInfo(long serial, Source source, String description, String drain, Calibration calibration) {
        this(serial, source, description, drain, calibration, 0);
    }
}
