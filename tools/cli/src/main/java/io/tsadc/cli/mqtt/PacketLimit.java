package io.tsadc.cli.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.UUID;

/**
 * A stream of MQTT packets in which the payload of each oversized message is replaced by a marker. Paho would hold
 * several copies of up to 256 MB before anyone could refuse them.
 */
final class PacketLimit extends InputStream {
    private static final byte[] MARKER = UUID.randomUUID().toString().getBytes(UTF_8);
    private static final int PUBLISH = 0x30;
    private static final int TYPE_BITS = 0xf0;
    private static final int QOS_BITS = 0x06;
    private static final int MORE_BIT = 0x80;
    private static final int LENGTH_BITS = 7;
    private static final int MAX_LENGTH_BYTES = 4;

    private final DataInputStream in;
    private final int maxBytes;
    /** What comes next: the start of a packet as rewritten here, then its remaining bytes as they arrive. */
    private ByteBuffer start = ByteBuffer.allocate(0);

    private int remaining;

    PacketLimit(InputStream in, int maxBytes) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.maxBytes = maxBytes;
    }

    static boolean wasOversized(byte[] payload) {
        return Arrays.equals(payload, MARKER);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (!start.hasRemaining() && remaining == 0 && !startPacket()) {
            return -1;
        }
        if (start.hasRemaining()) {
            int count = Math.min(length, start.remaining());
            start.get(buffer, offset, count);
            return count;
        }
        int count = in.read(buffer, offset, Math.min(length, remaining));
        remaining -= Math.max(count, 0);
        return count;
    }

    private boolean startPacket() throws IOException {
        int first = in.read();
        if (first < 0) {
            return false;
        }
        int length = readLength();
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        if (length <= maxBytes) {
            remaining = length;
        } else if ((first & TYPE_BITS) == PUBLISH) {
            int topicBytes = in.readUnsignedShort();
            int idBytes = (first & QOS_BITS) == 0 ? 0 : Short.BYTES;
            new DataOutputStream(kept).writeShort(topicBytes);
            kept.write(in.readNBytes(topicBytes + idBytes));
            in.skipNBytes(length - kept.size());
            kept.write(MARKER);
        } else {
            throw new IOException("the answer is not MQTT");
        }
        start = ByteBuffer.allocate(1 + MAX_LENGTH_BYTES + kept.size()).put((byte) first);
        int left = remaining + kept.size();
        for (; left >= MORE_BIT; left >>= LENGTH_BITS) {
            start.put((byte) (left | MORE_BIT));
        }
        start.put((byte) left).put(kept.toByteArray()).flip();
        return true;
    }

    private int readLength() throws IOException {
        int length = 0;
        for (int i = 0; i < MAX_LENGTH_BYTES; i++) {
            int next = in.readUnsignedByte();
            length |= (next & ~MORE_BIT) << (i * LENGTH_BITS);
            if (next < MORE_BIT) {
                return length;
            }
        }
        throw new IOException("the answer is not MQTT");
    }
}
