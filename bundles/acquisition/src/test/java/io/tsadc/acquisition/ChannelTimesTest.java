package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.Source;
import io.tsadc.hal.config.Settings;
import io.tsadc.simulator.Quirk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTimesTest {
    @ParameterizedTest
    @CsvSource({
        "1, 16, 0, ''",
        "1, 16, 0, slow-converters",
        "1, 16, 0, per-group-pacing",
        "1, 16, 0, late-first-scan",
        "1, 16, 0, no-jp3 slow-converters",
        "1, 16, 0, per-group-pacing slow-converters late-first-scan",
        "1, 16, 8000, slow-converters",
        "1, 16, 8000, per-group-pacing",
        "0, 24, 0, reversed-quads",
        "0, 24, 0, per-group-pacing"
    })
    void shouldGiveOneToneOnePhaseOnAllChannels(int board, int channels, int scanHz, String switches) {
        Rig rig = new Rig(Quirk.parse(switches), Calibration.DEFAULT);
        for (int channel = 0; channel < channels; channel++) {
            rig.simulator.setSignal(
                    board, channel, (seconds, scan, period) -> 2.5 + 2 * Math.cos(2000 * Math.PI * seconds));
        }
        Frames frames = rig.engine.capture(
                Rig.request(board, "0-" + (channels - 1), 4000).withScanHz(scanHz), 400);

        DoubleSummaryStatistics degrees = IntStream.range(0, channels)
                .mapToDouble(column -> phaseDegrees(frames, column))
                .summaryStatistics();

        assertThat(degrees.getMax() - degrees.getMin()).isLessThan(0.1);
    }

    /** Places each sample by the documented formula: start, plus delay, plus index over rate. */
    private static double phaseDegrees(Frames frames, int column) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < frames.count(); i++) {
            double micros = frames.startMicros()
                    - Rig.EPOCH_MICROS
                    + frames.format().delaysMicros().get(column);
            double angle = 2000 * Math.PI * (micros / 1e6 + i / frames.format().rateHz());
            double volts = (frames.volts(column, i) - 2.5) * (1 - Math.cos(2 * Math.PI * i / frames.count()));
            real += volts * Math.cos(angle);
            imaginary -= volts * Math.sin(angle);
        }
        return Math.toDegrees(Math.atan2(imaginary, real));
    }

    @Test
    void shouldMeasureAPairTimeBetweenTheDocumentedOnes() {
        Rig rig = new Rig(Quirk.SLOW_CONVERTERS);
        rig.simulator.addFaults("1 clock ppm=15000");

        assertThat(rig.engine
                        .capture(Rig.request(1, "14", 1000), 1)
                        .format()
                        .delaysMicros()
                        .get(0))
                .isCloseTo(70 / 1.015, within(0.15));
    }

    @ParameterizedTest
    @CsvSource({"0, false", "30000, true"})
    void shouldWarnIfAHostIsTooSlowToMeasureThePairTime(long cycleNanos, boolean warns) {
        Rig rig = new Rig();
        FaultyBus hardware = new FaultyBus(rig.simulator);
        hardware.source = Source.HARDWARE;
        hardware.hook = call -> rig.clock.stallNanos(call.equals("cycle") ? cycleNanos : 0);
        rig.engine.addBus(hardware);

        Format format = rig.engine.capture(Rig.request(1, "2", 100), 1).format();

        assertThat(format.warnings().toString().contains("set adc16.pair.us")).isEqualTo(warns);
    }

    @Test
    void shouldGiveAReplayedRecordingNoDelay(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("silence.wav");
        var audio = new AudioInputStream(
                new ByteArrayInputStream(new byte[20]), new AudioFormat(1000, 16, 1, true, false), 10);
        AudioSystem.write(audio, AudioFileFormat.Type.WAVE, file.toFile());
        Rig rig = new Rig();
        rig.simulator.setSignals("1:2 wav file=\"" + file + "\"");

        assertThat(rig.engine.capture(Rig.request(1, "2,3", 1000), 1).format().delaysMicros())
                .containsExactly(0.0, 9.0);
    }

    @Test
    void shouldLetTheSettingCorrectThePairTime() {
        Rig rig = new Rig(Set.of(), Calibration.from(new Settings(Map.of("adc16.pair.us", 9.5))));

        assertThat(rig.engine
                        .capture(Rig.request(1, "15,1,2", 1000), 1)
                        .format()
                        .delaysMicros())
                .containsExactly(66.5, 0.0, 9.5);
    }
}
