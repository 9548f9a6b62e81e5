package io.tsadc.telemetry;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Codes as they travel: little-endian 16-bit words. */
final class Words {
    private static final int CHUNK_SAMPLES = 4096;

    private Words() {}

    static byte[] toBytes(short[] codes, int from, int count) {
        byte[] bytes = new byte[count * Short.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(codes, from, count);
        return bytes;
    }

    static void copy(byte[] bytes, short[] codes, int to) {
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer()
                .get(codes, to, bytes.length / Short.BYTES);
    }

    static long crc32(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    static long crc32(short[] codes) {
        CRC32 crc = new CRC32();
        for (int from = 0; from < codes.length; from += CHUNK_SAMPLES) {
            crc.update(toBytes(codes, from, Math.min(CHUNK_SAMPLES, codes.length - from)));
        }
        return crc.getValue();
    }
}
