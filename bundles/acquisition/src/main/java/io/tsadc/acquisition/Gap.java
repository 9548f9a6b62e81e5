package io.tsadc.acquisition;

/**
 * Frames that are missing from a stream.
 *
 * @param firstIndex the first of them
 * @param startMicros about when that one was due
 * @param boardFrames lost while the board stood still after an overrun; estimated from the clock
 * @param hostFrames lost because a reader on this host was too slow; exact
 */
public record Gap(long firstIndex, long startMicros, long boardFrames, long hostFrames) {
    public long frames() {
        return boardFrames + hostFrames;
    }
}
