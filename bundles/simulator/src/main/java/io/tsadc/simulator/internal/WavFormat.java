package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** How a WAV file codes its samples: as 8 to 32-bit PCM or as floats, in either byte order. */
record WavFormat(boolean floats, int channels, long rateHz, int frameBytes) {
    /** As much of a format chunk as reaches into an extensible format's own tag. */
    static final int CHUNK_BYTES = 28;

    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final Map<Integer, String> CODINGS = Map.ofEntries(
            Map.entry(PCM, "PCM"),
            Map.entry(0x02, "Microsoft ADPCM"),
            Map.entry(FLOAT, "float"),
            Map.entry(0x06, "A-law"),
            Map.entry(0x07, "mu-law"),
            Map.entry(0x11, "IMA ADPCM"),
            Map.entry(0x31, "GSM 6.10"),
            Map.entry(0x40, "G.721 ADPCM"),
            Map.entry(0x50, "MPEG audio"),
            Map.entry(0x55, "MP3"),
            Map.entry(0xFF, "AAC"),
            Map.entry(0x2000, "AC-3"),
            Map.entry(0xF1AC, "FLAC"));

    /** Reads a format chunk in the buffer's byte order. A fault's message reads on from the file's name. */
    static WavFormat of(ByteBuffer chunk) {
        if (chunk.limit() < 16) {
            throw broken();
        }
        int tag = chunk.getChar(0);
        if (tag == EXTENSIBLE && chunk.limit() == CHUNK_BYTES) {
            // Big-endian files have the tag in either half of this field, and zero in the other.
            tag = chunk.getChar(24) | chunk.getChar(26);
        }
        int bits = chunk.getChar(14);
        if (!(tag == PCM && bits >= 8 && bits <= 32) && !(tag == FLOAT && (bits == 32 || bits == 64))) {
            throw TsadcException.badParameter("holds " + CODINGS.getOrDefault(tag, "an unknown coding") + " (format "
                    + tag + ", " + bits + " bits): save it as 8 to 32-bit PCM, or as 32 or 64-bit float");
        }
        WavFormat format = new WavFormat(
                tag == FLOAT, chunk.getChar(2), Integer.toUnsignedLong(chunk.getInt(4)), chunk.getChar(12));
        if (format.rateHz == 0 || format.channels == 0 || format.frameBytes != (bits + 7) / 8 * format.channels) {
            throw broken();
        }
        return format;
    }

    private static TsadcException broken() {
        return TsadcException.badParameter("has a broken format chunk: save it again");
    }

    /** Returns one sample from a buffer of frames, with full scale at 1. */
    float sample(ByteBuffer frames, int frame, int channel) {
        int size = frameBytes / channels;
        int at = frame * frameBytes + channel * size;
        if (floats) {
            return size == Float.BYTES ? frames.getFloat(at) : (float) frames.getDouble(at);
        }
        boolean lowByteFirst = frames.order().equals(ByteOrder.LITTLE_ENDIAN);
        int leftAligned = 0;
        for (int i = 0; i < size; i++) {
            leftAligned = leftAligned >>> 8 | frames.get(at + (lowByteFirst ? i : size - 1 - i)) << 24;
        }
        // Only 8-bit samples are unsigned.
        return (size == 1 ? leftAligned ^ Integer.MIN_VALUE : leftAligned) / 0x1p31f;
    }
}
