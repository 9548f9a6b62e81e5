package io.tsadc.integration.mqtt;

import io.tsadc.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/** A 16-bit recording with the plain 44-byte WAV header, from the folder beside the checkout. */
final class Recording {
    private static final int CHANNELS_AT = 22;
    private static final int RATE_AT = 24;
    private static final int BYTE_RATE_AT = 28;
    private static final int DATA_AT = 44;

    private final ByteBuffer bytes;

    Recording(String name) throws IOException {
        bytes = ByteBuffer.wrap(Files.readAllBytes(Needs.recording(name))).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Writes the same samples under a header that states a multiple of the rate. */
    Path copyFaster(int factor, Path copy) throws IOException {
        ByteBuffer faster = ByteBuffer.wrap(bytes.array().clone()).order(ByteOrder.LITTLE_ENDIAN);
        faster.putInt(RATE_AT, bytes.getInt(RATE_AT) * factor)
                .putInt(BYTE_RATE_AT, bytes.getInt(BYTE_RATE_AT) * factor);
        return Files.write(copy, faster.array());
    }

    int rateHz() {
        return bytes.getInt(RATE_AT);
    }

    int frames() {
        return (bytes.limit() - DATA_AT) / frameBytes();
    }

    /** A stretch of the first channel. */
    short[] codes(long from, int count) {
        short[] codes = new short[count];
        for (int i = 0; i < count; i++) {
            codes[i] = bytes.getShort(DATA_AT + (int) (from + i) * frameBytes());
        }
        return codes;
    }

    private int frameBytes() {
        return Short.BYTES * bytes.getShort(CHANNELS_AT);
    }
}
