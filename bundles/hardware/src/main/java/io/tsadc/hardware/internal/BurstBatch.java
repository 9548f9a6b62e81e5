package io.tsadc.hardware.internal;

import com.sun.jna.Pointer;
import io.tsadc.hal.drain.Burst;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;

/** Reads the bursts that feed.h's tsadc_feed_take has put into a feed's batch. Not to be used once that is freed. */
final class BurstBatch {
    private static final int BYTES = 16_384;
    private static final int WORDS_PER_LONG = Long.BYTES / Short.BYTES;

    private final LongBuffer longs;
    private final ShortBuffer words;
    private final int frameWords;
    private int nextLong;
    private int endLong;

    BurstBatch(Pointer feed, int frameWords) {
        ByteBuffer bytes = feed.getByteBuffer(0, BYTES).order(ByteOrder.LITTLE_ENDIAN);
        this.longs = bytes.asLongBuffer();
        this.words = bytes.asShortBuffer();
        this.frameWords = frameWords;
    }

    boolean isEmpty() {
        return nextLong == endLong;
    }

    void refilled(int bytes) {
        nextLong = 0;
        endLong = bytes / Long.BYTES;
    }

    boolean take(Burst into) {
        if (isEmpty()) {
            return false;
        }
        longs.get(nextLong, into.header());
        int count = into.frames() * frameWords;
        words.get((nextLong + Burst.HEADER_LONGS) * WORDS_PER_LONG, into.words(), 0, count);
        nextLong += Burst.HEADER_LONGS + (count + WORDS_PER_LONG - 1) / WORDS_PER_LONG;
        return true;
    }
}
