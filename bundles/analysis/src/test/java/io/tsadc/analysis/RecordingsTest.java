package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.Test;

/** Real recordings, against values measured from them with NumPy and SciPy. */
class RecordingsTest {
    private static final int WINDOW = 4096;
    private static final double MAINS_RATE_HZ = 400;

    @Test
    void mainsStaysNearFiftyHertzInEveryWindow() throws Exception {
        short[] mains = recording("mains-50hz.wav");

        assertThat(mains.length / WINDOW).isEqualTo(26);
        for (int start = 0; start + WINDOW <= mains.length; start += WINDOW) {
            short[] window = Arrays.copyOfRange(mains, start, start + WINDOW);
            assertThat(Windows.analyze(window, Windows.SPECTRUM, MAINS_RATE_HZ).get("peak.hz"))
                    .isBetween(49.97, 50.03);
        }
    }

    @Test
    void mainsHasAThirdHarmonicOfOnePointTwoPercent() throws Exception {
        AnalysisOptions options = new AnalysisOptions(
                true, Band.parseList("first 49-51; third 149-151", MAINS_RATE_HZ), Windows.SPECTRUM.envelope());

        Map<String, Double> first =
                Windows.analyze(Arrays.copyOf(recording("mains-50hz.wav"), WINDOW), options, MAINS_RATE_HZ);

        assertThat(first.get("ac.rms")).isCloseTo(1333.96, within(0.01));
        assertThat(first.get("peak.amplitude")).isCloseTo(1886.3, within(0.2));
        assertThat(first.get("thd.percent")).isCloseTo(1.21, within(0.02));
        assertThat(100 * first.get("band.third.rms") / first.get("band.first.rms"))
                .isCloseTo(1.21, within(0.02));
    }

    @Test
    void theElectrocardiogramComesOutInMillivolts() throws Exception {
        short[] frames = recording("ecg-mitdb-100.wav");
        short[] lead = Windows.codes(frames.length / 2, i -> frames[2 * i]);

        Map<String, Double> values = Windows.analyze(
                lead, Windows.SIGNED, new Channel(0, "MLII", "mV", 1 / 200.0, 0), Windows.SPECTRUM, 360);

        assertThat(values.get("mean")).isCloseTo(-0.3210, within(0.00005));
        assertThat(values.get("ac.rms")).isCloseTo(0.1756, within(0.00005));
        assertThat(values.get("min")).isCloseTo(-0.695, within(1e-9));
        assertThat(values.get("max")).isCloseTo(1.245, within(1e-9));
    }

    static short[] recording(String name) throws IOException, UnsupportedAudioFileException {
        Path file = Needs.recording(name);
        try (AudioInputStream in = AudioSystem.getAudioInputStream(file.toFile())) {
            return Windows.codes(in.readAllBytes());
        }
    }
}
