package io.tsadc.cli.ctl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    private static final String TWO_LEVELS =
            "-b 1 -s 5,0 -x 55s -r 4000 --signal '1:0 dc volts=-1.25' --signal '1:5 dc volts=0.0390625' ";

    @ParameterizedTest
    @CsvSource({"CSV,256,-8192", "Decimal,256,-8192", "hex,0x0100,0xe000", "csv --volts,0.039063,-1.250000"})
    void shouldWriteTenToALineInTheOrderAsked(String format, String first, String second) {
        assertThat(Run.of(TWO_LEVELS + "-n 11 -o " + format).succeeded().out().lines())
                .containsExactly(
                        "5,", (first + ",").repeat(10), first + ",", "0,", (second + ",").repeat(10), second + ",");
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "de", "ar-EG", "tr"})
    void shouldWriteTheSameInAnyLocale(String language) {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        try {
            Run run = Run.of(TWO_LEVELS + "-n 2 -o table --volts -d 0:1V").succeeded();
            assertThat(run.out())
                    .isEqualTo(
                            "time_s\tch5\tch0\n0.000000000\t0.039063\t-1.250000\n0.000250000\t0.039063\t-1.250000\n");
            assertThat(run.err()).contains("code 1638", "0.9998 V", "at 4000 Hz");
            assertThat(Run.of(TWO_LEVELS + "-n 1 -o DECIMAL").succeeded().out()).isEqualTo("5,\n256,\n0,\n-8192,\n");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void shouldTimeATableByTheTrueRate() {
        List<double[]> rows =
                Run.of("-b 1 -s 0 -n 5000 -r 51500 -o table").succeeded().rows();
        assertThat(rows).hasSize(5000);
        assertThat(rows.get(4999)[0]).isCloseTo(4999 * 621 / 32e6, within(1e-9));
    }

    @Test
    void shouldFilterOutWhatWouldAliasWithAScanRate() {
        String line = "--signal '1:2 sine hz=4950 volts=2' -b 1 -s 2 -x 55S -r 5000 -n 200 -o table --volts";
        Run filtered = Run.of(line + " --scan-hz 40000").succeeded();

        assertThat(Run.of(line).succeeded().rows()).anyMatch(row -> row[1] > 1.99);
        assertThat(filtered.rows()).hasSize(200).allMatch(row -> Math.abs(row[1]) < 0.0002);
        assertThat(filtered.err()).contains("at 5000 Hz, filtered from 40000 Hz", "sampled 9 us after time_s");
        assertThat(Run.of(line + " --scan-hz 4000").err()).contains("--scan-hz", "is not above the rate of 5000 Hz");
    }

    @Test
    void shouldWriteJsonThatDescribesItself() {
        JsonObject json = JsonParser.parseString(
                        Run.of(TWO_LEVELS + "-n 2 -o json").succeeded().out())
                .getAsJsonObject();
        // The virtual clock starts with the year 2026.
        assertThat(json.remove("start.us").getAsLong()).isCloseTo(1_767_225_600_000_000L, within(200_000L));
        assertThat(json).isEqualTo(JsonParser.parseString("""
                {"source": "simulator", "board": 1, "model": "ADC16", "range": "55S", "rate.hz": 4000,
                 "channels": [5, 0], "delay.us": [18, 0],
                 "unit": "code", "volts.per.code": [0.000152587890625, 0.000152587890625], "first.index": 0,
                 "lost.board": 0, "lost.host": 0, "frames": [[256, -8192], [256, -8192]], "samples": 2}
                """));
    }

    @ParameterizedTest
    @CsvSource({
        "1,55S,-5,4.9999,-32768,32767",
        "1,05S,0,3.75,-32768,16384",
        "0,02VS,0,5,0,4095",
        "0,0VD,-2.5,1.25,-2048,1024"
    })
    void shouldWriteEveryCodingAsWav(int board, String range, double low, double high, short first, short second)
            throws Exception {
        Run run = Run.of("-b " + board + " -s 0,1 -n 2 -r 8000 -o wav -x " + range + " --signal '" + board
                        + ":0 dc volts=" + low + "' --signal '" + board + ":1 dc volts=" + high + "'")
                .succeeded();
        assertThat(samples(run.bytes(), 8000, 2)).containsExactly(first, second, first, second);
    }

    @Test
    void shouldGiveBackARecordingSampleForSample() throws Exception {
        Path mains = Needs.recording("mains-50hz.wav");
        Run run = Run.of(
                "-b 1 -s 2 -x 55S -r 400 -n 107201 -o wav --signal '1:2 wav file=\"" + mains + "\" fullscale=5'");
        assertThat(samples(run.succeeded().bytes(), 400, 1)).isEqualTo(samples(Files.readAllBytes(mains), 400, 1));
    }

    @Test
    void shouldSayThatAWavCannotHoldTheTrueRate() {
        assertThat(Run.of("-b 1 -s 0 -n 1 -r 44100 -o wav").succeeded().err())
                .contains("says 44138 Hz for the true 44137.931 Hz");
    }

    /** Reads a WAV file with the JDK's own reader. */
    static short[] samples(byte[] file, int rateHz, int channels) throws IOException, UnsupportedAudioFileException {
        try (AudioInputStream wav = AudioSystem.getAudioInputStream(new ByteArrayInputStream(file))) {
            assertThat(wav.getFormat().getSampleRate()).isEqualTo(rateHz);
            assertThat(wav.getFormat().getChannels()).isEqualTo(channels);
            short[] samples = new short[(int) wav.getFrameLength() * channels];
            ByteBuffer data = ByteBuffer.wrap(wav.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(data.remaining()).isEqualTo(2 * samples.length);
            data.asShortBuffer().get(samples);
            return samples;
        }
    }

    @Test
    void shouldCutAContinuousRunIntoBlocks() {
        assertThat(Run.of("-b 1 -s 3 -r 10 --continuous --duration 0.5 -n 2 -o csv")
                        .succeeded()
                        .out())
                .isEqualTo("3,\n0,0,\n3,\n0,0,\n3,\n0,\n");
    }

    @Test
    void shouldApplyTheCorrections() {
        String line = "-b 1 -s 0 -n 1 -x 55S --volts --switches offset-binary --signal '1:0 dc volts=-1.25'";
        assertThat(Run.of(line).out()).contains("\n3.750000");
        assertThat(Run.of(line + " --adc16.coding offset-binary").out()).contains("-1.250000");
    }
}
