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
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavTest {
    private static final int[] CODES = {0, 256, -256, 32512, -32768};

    private enum Container {
        RIFF,
        RIFX,
        RF64,
        BW64
    }

    private static byte[] wav(int tag, int bits, boolean extensible) {
        return wav(Container.RIFF, tag, bits, extensible, CODES);
    }

    /** Writes two channels at 360 Hz, with the codes on the second, between chunks that are not for us. */
    private static byte[] wav(Container container, int tag, int bits, boolean extensible, int[] codes) {
        boolean bigEndian = container == Container.RIFX;
        boolean longSizes = container == Container.RF64 || container == Container.BW64;
        int dataBytes = codes.length * bits / 4;
        ByteBuffer file = ByteBuffer.allocate(200 + dataBytes);
        file.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        file.put(ascii(container.name())).putInt(-1).put(ascii("WAVE"));
        if (longSizes) {
            file.put(ascii("ds64"))
                    .putInt(28)
                    .putLong(0)
                    .putLong(dataBytes)
                    .putLong(codes.length)
                    .putInt(0);
        }
        file.put(ascii("LIST")).putInt(3).put(ascii("abc\0fmt ")).putInt(extensible ? 40 : 16);
        file.putShort((short) (extensible ? 0xFFFE : tag)).putShort((short) 2);
        file.putInt(360).putInt(360 * bits / 4).putShort((short) (bits / 4)).putShort((short) bits);
        if (extensible) {
            file.putShort((short) 22)
                    .putShort((short) bits)
                    .putInt(3)
                    .putInt(tag)
                    .put(new byte[12]);
        }
        file.put(ascii("data")).putInt(longSizes ? -1 : dataBytes);
        for (int code : codes) {
            file.put(new byte[bits / 8]);
            if (tag == 3) {
                file = bits == 32 ? file.putFloat(code / 32768f) : file.putDouble(code / 32768.0);
            } else if (bits == 8) {
                file.put((byte) (code / 256 + 128));
            } else {
                byte[] lowBytes = new byte[bits / 8 - 2];
                file = bigEndian
                        ? file.putShort((short) code).put(lowBytes)
                        : file.put(lowBytes).putShort((short) code);
            }
        }
        file.put(ascii("LIST")).putInt(8).put(ascii("INFOjunk"));
        return Arrays.copyOf(file.array(), file.position());
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    private static int[] replay(byte[] wav, String keys, int rateHz, int count) throws IOException {
        Path file = Files.write(Files.createTempFile("a recording" + " with a long name".repeat(5), ".wav"), wav);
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
        for (Container container : Container.values()) {
            assertThat(replay(wav(container, tag, bits, extensible, CODES), "channel=1", 360, 7))
                    .as(container.name())
                    .containsExactly(0, 256, -256, 32512, -32768, 0, 0);
        }
    }

    @Property(seed = "2", tries = 100)
    void shouldGiveBackAnyCodes(@ForAll Container container, @ForAll boolean extensible, @ForAll long seed)
            throws IOException {
        Random random = new Random(seed);
        int[] codes = random.ints(1 + random.nextInt(200), -32768, 32768).toArray();
        byte[] wav = wav(container, 1, 16 + 8 * random.nextInt(3), extensible, codes);

        assertThat(replay(wav, "channel=1", 360, codes.length + 1))
                .startsWith(codes)
                .endsWith(0);
    }

    @ParameterizedTest
    @CsvSource({"7, 8, mu-law", "6, 8, A-law", "17, 8, IMA ADPCM", "85, 16, MP3", "1, 64, PCM", "999, 8, an unknown"})
    void shouldRefuseACodingByName(int tag, int bits, String name) {
        for (Container container : Container.values()) {
            assertThatThrownBy(() -> replay(wav(container, tag, bits, tag == 6, CODES), "", 360, 1))
                    .hasMessageContainingAll(".wav' holds " + name, "format " + tag + ", " + bits + " bits");
        }
    }

    @Test
    void shouldSayWhichInputsReplayARecording(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("a.wav"), wav(1, 16, false));
        Simulator bus = Simulator.builder().build().setSignals("1:3 wav file=" + file + "\n1:3 noise\n1:4 sine");

        assertThat(List.of(bus.replays(1, 3), bus.replays(1, 4), bus.replays(0, 3), bus.replays(2, 3)))
                .containsExactly(true, false, false, false);
        assertThat(bus.setSignals("1:3 sine").replays(1, 3)).isFalse();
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
        assertThatThrownBy(() -> replay(Arrays.copyOf(good, good.length - 21), "", 360, 1))
                .hasMessageContaining("cut short");
        assertThatThrownBy(() -> replay(new byte[0], "", 360, 1)).hasMessageContaining(".wav' is not a WAV file:");
        assertThatThrownBy(() -> replay(ascii("FORM1234AIFF"), "", 360, 1)).hasMessageContaining("but AIFF");
        ByteBuffer.wrap(good).order(ByteOrder.LITTLE_ENDIAN).putInt(52, 1 << 30);
        assertThatThrownBy(() -> replay(good, "", 360, 1)).hasMessageContaining("has 268435456 samples a channel");
    }

    @Property(seed = "1")
    void shouldPlayOrRefuseAnyDamagedFile(@ForAll Container container, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] wav = wav(container, 1 + 2 * random.nextInt(2), 32, random.nextBoolean(), CODES);
        random.ints(3, 0, wav.length).forEach(at -> wav[at] = (byte) random.nextInt());
        try {
            assertThat(replay(Arrays.copyOf(wav, wav.length - random.nextInt(2) * random.nextInt(90)), "", 360, 9))
                    .hasSize(9);
        } catch (TsadcException e) {
            assertThat(e.getMessage()).contains(".wav' ").hasLineCount(1);
        }
    }
}
