package io.tsadc.hal;

/**
 * The CPU time that a bus takes from its drain.
 *
 * @param cycleNanos one read cycle, which fetches a whole FIFO word from a board with 16-bit cycles
 * @param narrowWordNanos one FIFO word from a board with 8-bit cycles only
 */
public record BusCost(double cycleNanos, double narrowWordNanos) {
    /** For a bus whose cycles take no time worth counting, or that has no board to measure them on. */
    public static final BusCost NONE = new BusCost(0, 0);

    /** Returns the time to fetch one FIFO word from a board. */
    public double wordNanos(BoardInfo board) {
        return board.wideCycles() ? cycleNanos : narrowWordNanos;
    }
}
