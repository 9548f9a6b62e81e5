package io.tsadc.acquisition;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.Source;

/**
 * The bus in use.
 *
 * @param serial new whenever the engine takes up a bus, even the same one again
 * @param drain what empties the FIFOs, and what it lacks
 */
public record BusInfo(long serial, Source source, String description, String drain, Calibration calibration) {}
