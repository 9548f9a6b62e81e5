package io.tsadc.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PacketLimitTest {
    private static final byte[] PING_REPLY = {(byte) 0xd0, 0};

    /** A PUBLISH at QoS 1 on topic "t", with packet id 7 and a remaining length of 128 to 16,383. */
    private static byte[] publish(byte[] payload) {
        int length = 5 + payload.length;
        return ByteBuffer.allocate(3 + length)
                .put(new byte[] {0x32, (byte) (length % 128 + 128), (byte) (length / 128), 0, 1, 't', 0, 7})
                .put(payload)
                .array();
    }

    @Property(seed = "5", tries = 200)
    void shouldPassSmallPacketsAndReplaceLargePayloads(
            @ForAll @IntRange(min = 123, max = 600) int size, @ForAll Random random) throws IOException {
        byte[] payload = new byte[size];
        random.nextBytes(payload);
        byte[] sent = ByteBuffer.allocate(size + 10)
                .put(publish(payload))
                .put(PING_REPLY)
                .array();
        byte[] read = new PacketLimit(new ByteArrayInputStream(sent), 305).readAllBytes();
        if (size <= 300) {
            assertThat(read).isEqualTo(sent);
        } else {
            assertThat(read).startsWith(0x32, read.length - 4, 0, 1, 't', 0, 7).endsWith(PING_REPLY);
            assertThat(PacketLimit.wasOversized(Arrays.copyOfRange(read, 7, read.length - 2)))
                    .isTrue();
        }
    }

    @Test
    void shouldRefuseALengthThatNeverEnds() {
        InputStream in = new PacketLimit(new ByteArrayInputStream(new byte[] {0x20, -1, -1, -1, -1, -1}), 305);
        assertThatThrownBy(in::read).hasMessage("the answer is not MQTT");
    }
}
