package io.tsadc.simulator;

/** The voltage at an input. It is asked once for each conversion, under the simulator's lock. */
@FunctionalInterface
public interface Signal {
    /**
     * Returns the volts at one conversion.
     *
     * @param seconds the time since the simulator was built
     * @param scan the scan periods since this capture or stream began, counting those lost in overruns
     * @param scanSeconds the scan period that the board is set to
     */
    double volts(double seconds, long scan, double scanSeconds);
}
