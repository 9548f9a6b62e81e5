package io.tsadc.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What the WAV files of all commands have in common: 16-bit PCM whose samples are the codes. */
public final class Wav {
    public static final int HEADER_BYTES = 44;

    private static final int FORMAT_BYTES = 16;
    private static final short PCM = 1;
    private static final int MAX_RATE_HZ = Integer.MAX_VALUE / 64;

    private Wav() {}

    /** A header has no place for a fraction. */
    public static int wholeRateHz(double rateHz) {
        return (int) Math.max(1, Math.min(Math.round(rateHz), MAX_RATE_HZ));
    }

    /** Samples are signed, so unsigned codes of 16 bits must move down to fit. */
    public static int codeAtZero(int bits, boolean signed) {
        return signed || bits < Short.SIZE ? 0 : -Short.MIN_VALUE;
    }

    public static byte[] header(int channels, double rateHz, long frames) {
        int frameBytes = channels * Short.BYTES;
        int dataBytes = (int) (frames * frameBytes);
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put("RIFF".getBytes(US_ASCII)).putInt(dataBytes + HEADER_BYTES - 2 * Integer.BYTES);
        header.put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(FORMAT_BYTES)
                .putShort(PCM)
                .putShort((short) channels);
        header.putInt(wholeRateHz(rateHz)).putInt(wholeRateHz(rateHz) * frameBytes);
        header.putShort((short) frameBytes).putShort((short) Short.SIZE);
        return header.put("data".getBytes(US_ASCII)).putInt(dataBytes).array();
    }
}
