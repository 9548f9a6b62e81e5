package io.tsadc.acquisition;

/**
 * Frames that are missing from a stream.
 *
 * @param firstIndex the first of them
 * @param startMicros about when that one was due
 * @param boardFrames lost while the board stood still after an overrun or for a restart; estimated from the clock
 * @param hostFrames lost because a reader on this host was too slow; exact
 * @param restarted true if the board was given another scan meanwhile, because a stream that shares it came or went
 */
public record Gap(long firstIndex, long startMicros, long boardFrames, long hostFrames, boolean restarted) {
    public Gap(long firstIndex, long startMicros, long boardFrames, long hostFrames) {
        this(firstIndex, startMicros, boardFrames, hostFrames, false);
    }

    public long frames() {
        return boardFrames + hostFrames;
    }
}
