package io.tsadc.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.TsadcException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavTest {
    private static final int[] CODES = {0, 256, -256, 32512, -32768};

    /** Writes two channels at 360 Hz, with the codes on the second, and an odd-sized chunk before the format. */
    private static byte[] wav(int tag, int bits, boolean extensible) {
        ByteBuffer file = ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN);
        file.put("RIFF\0\0\0\0WAVELIST\3\0\0\0abc\0fmt ".getBytes(StandardCharsets.US_ASCII));
        file.putInt(extensible ? 40 : 16)
                .putShort((short) (extensible ? 0xFFFE : tag))
                .putShort((short) 2);
        file.putInt(360).putInt(360 * bits / 4).putShort((short) (bits / 4)).putShort((short) bits);
        if (extensible) {
            file.putShort((short) 22)
                    .putShort((short) bits)
                    .putInt(3)
                    .putShort((short) tag)
                    .put(new byte[14]);
        }
        file.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(CODES.length * bits / 4);
        for (int code : CODES) {
            file.put(new byte[bits / 8]);
            if (tag == 3) {
                file = bits == 32 ? file.putFloat(code / 32768f) : file.putDouble(code / 32768.0);
            } else if (bits == 8) {
                file.put((byte) (code / 256 + 128));
            } else {
                file.put(new byte[bits / 8 - 2]).putShort((short) code);
            }
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    private static int[] replay(byte[] wav, String keys, int rateHz, int count) throws IOException {
        Path file = Files.write(Files.createTempFile("a recording", ".wav"), wav);
        try {
            return Sampler.codes("0:0 wav file=\"" + file + "\" fullscale=5 " + keys, rateHz, count);
        } finally {
            Files.delete(file);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1,8,false",
        "1,16,false",
        "1,24,false",
        "1,24,true",
        "1,32,false",
        "3,32,false",
        "3,32,true",
        "3,64,false"
    })
    void shouldGiveTheSameCodesFromEveryEncoding(int tag, int bits, boolean extensible) throws IOException {
        assertThat(replay(wav(tag, bits, extensible), "channel=1", 360, 7))
                .containsExactly(0, 256, -256, 32512, -32768, 0, 0);
    }

    @Test
    void shouldLoopSampleForSampleThoughTheDividerMissesTheRate() throws IOException {
        assertThat(replay(wav(1, 16, false), "channel=1 loop=true", 360, 200_000))
                .endsWith(CODES);
    }

    @Test
    void shouldInterpolateAtAnotherRate() throws IOException {
        assertThat(replay(wav(1, 16, false), "channel=1", 720, 5)).containsExactly(0, 128, 256, 0, -256);
    }

    @Test
    void shouldNameWhatIsWrongWithAFile() {
        byte[] good = wav(1, 16, false);

        assertThatThrownBy(() -> replay(good, "channel=2", 360, 1)).hasMessageContaining("no channel 2: use 0 to 1");
        assertThatThrownBy(() -> replay(wav(6, 8, false), "", 360, 1)).hasMessageContaining("format 6");
        assertThatThrownBy(() -> replay(Arrays.copyOf(good, good.length - 5), "", 360, 1))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> replay(new byte[0], "", 360, 1)).hasMessageContaining("not a RIFF WAV");
        ByteBuffer.wrap(good).order(ByteOrder.LITTLE_ENDIAN).putInt(52, 1 << 30);
        assertThatThrownBy(() -> replay(good, "", 360, 1)).hasMessageContaining("has 268435456 samples a channel");
    }

    @Property(seed = "1")
    void shouldPlayOrRefuseAnyDamagedFile(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] wav = wav(1 + 2 * random.nextInt(2), 32, random.nextBoolean());
        random.ints(3, 0, wav.length).forEach(at -> wav[at] = (byte) random.nextInt());
        try {
            assertThat(replay(Arrays.copyOf(wav, wav.length - random.nextInt(2) * random.nextInt(90)), "", 360, 9))
                    .hasSize(9);
        } catch (TsadcException e) {
            assertThat(e.getMessage()).contains(".wav' ").hasLineCount(1);
        }
    }
}
