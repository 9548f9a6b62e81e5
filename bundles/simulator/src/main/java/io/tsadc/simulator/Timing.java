package io.tsadc.simulator;

/** What a simulated board does when its FIFO is full. */
public enum Timing {
    /** It waits for the reader, and still takes every sample at its proper time. */
    IDEAL,
    /** It stops, as a real board does. */
    STRICT
}
