package io.tsadc.hal;

import java.util.List;

/**
 * What a board gave in a short scan.
 *
 * @param words the FIFO's count at the end; a full FIFO says only that there were at least so many
 * @param minNanos the least time that can have passed between the start and the count
 * @param maxNanos the most
 * @param channelOrder the channel of each word of the first scan, as far as it got
 */
public record TrialScan(int words, long minNanos, long maxNanos, List<Integer> channelOrder) {
    public TrialScan {
        channelOrder = List.copyOf(channelOrder);
    }
}
