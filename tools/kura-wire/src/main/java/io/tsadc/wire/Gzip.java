package io.tsadc.wire;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Kura's optional compression, which only its first two bytes announce. */
final class Gzip {
    private Gzip() {}

    static byte[] compressIfSmaller(byte[] plain) {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.size() < plain.length ? packed.toByteArray() : plain;
    }

    /** Returns the message itself if it is not compressed. */
    static byte[] expand(byte[] message) throws WireException {
        if (message.length < 2 || message[0] != 0x1f || message[1] != (byte) 0x8b) {
            return message;
        }
        try {
            // Measure first, so that a small message that expands without end costs no memory.
            byte[] plain = new byte[expandedLength(message)];
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(message))) {
                in.readNBytes(plain, 0, plain.length);
            }
            return plain;
        } catch (IOException e) {
            throw new WireException("the message's gzip data is damaged or cut short", e);
        } catch (StackOverflowError e) {
            // The JDK steps over each empty gzip member by recursion.
            throw new WireException("the message's gzip data is a long run of empty parts", e);
        }
    }

    private static int expandedLength(byte[] message) throws IOException, WireException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(message))) {
            long length = in.skip(Payload.MAX_BYTES + 1L);
            if (length > Payload.MAX_BYTES) {
                throw new WireException(
                        "the message expands to more than the limit of " + Payload.MAX_BYTES + " bytes");
            }
            return (int) length;
        }
    }
}
