package io.tsadc.acquisition.internal.reader;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.internal.window.Block;

/**
 * The layout and size of a stream's ring. A record is this header, then one column after another. A sample is its code,
 * or if it is filtered, the two halves of its fine code and a word that is 1 if it is clipped.
 */
public final class StreamRing {
    static final int FIRST_INDEX = 0;
    static final int START_MICROS = 1;
    static final int LOST_BOARD_FRAMES = 2;

    /** The lower half. The upper half counts the scans that the stream has had. */
    static final int FORMAT_NUMBER = 3;

    static final int HEADER_LONGS = 4;
    /** Enough for the filtered frames of a whole burst. */
    static final int MAX_RECORD_WORDS = 2048;

    private static final int FILTERED_SAMPLE_WORDS = 3;
    private static final int RECORD_OVERHEAD_WORDS = 1 + 4 * HEADER_LONGS;
    private static final int BUFFER_SECONDS = 3;
    // At worst there is a record for each burst, of which a full bus brings about this many a second.
    private static final double RECORDS_PER_SECOND = 2000;
    private static final int MAX_WORDS = 1 << 30;

    private StreamRing() {}

    public static int words(Format format, int extraFrames) {
        double overheadWords = Math.min(1, RECORDS_PER_SECOND / format.rateHz()) * RECORD_OVERHEAD_WORDS;
        double frames = BUFFER_SECONDS * format.rateHz() + Math.max(0, extraFrames);
        return (int) Math.min(MAX_WORDS, frames * (wordsPerFrame(format) + overheadWords) + MAX_RECORD_WORDS);
    }

    static int framesPerRecord(Format format) {
        return MAX_RECORD_WORDS / wordsPerFrame(format);
    }

    private static int wordsPerFrame(Format format) {
        return format.channels().size() * (format.filtered() ? FILTERED_SAMPLE_WORDS : 1);
    }

    /** Writes a block's samples, and returns the number of words. */
    static int pack(Block block, short[] words) {
        int at = 0;
        for (int column = 0; column < block.format().channels().size(); column++) {
            if (block.format().filtered()) {
                for (int frame = 0; frame < block.count(); frame++) {
                    int bits = Float.floatToRawIntBits(block.fineCodes(column)[frame]);
                    words[at++] = (short) (bits >> Short.SIZE);
                    words[at++] = (short) bits;
                    words[at++] = (short) (block.clipped(column, frame) ? 1 : 0);
                }
            } else {
                System.arraycopy(block.codes(column), 0, words, at, block.count());
                at += block.count();
            }
        }
        return at;
    }

    /** Reads so many words into an empty block. */
    static void unpack(short[] words, int count, Block block) {
        int frames = count / wordsPerFrame(block.format());
        int at = 0;
        for (int column = 0; column < block.format().channels().size(); column++) {
            if (block.format().filtered()) {
                for (int frame = 0; frame < frames; frame++) {
                    float fineCode = Float.intBitsToFloat(words[at] << Short.SIZE | (words[at + 1] & 0xFFFF));
                    block.setFiltered(column, frame, fineCode, words[at + 2] == 1);
                    at += FILTERED_SAMPLE_WORDS;
                }
            } else {
                System.arraycopy(words, at, block.codes(column), 0, frames);
                at += frames;
            }
        }
        block.grow(frames);
    }
}
