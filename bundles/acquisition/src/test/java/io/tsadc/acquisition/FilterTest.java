package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests with a scan rate, through the whole engine. */
class FilterTest {
    private static final double SCAN_HZ = 80_000;
    private static final int HALF_SPAN = 14;

    private final Rig rig = new Rig();

    private static Request atRatio(int ratio) {
        return Rig.request(1, "0-1", SCAN_HZ / ratio).withRange(Range.ADC16_55S).withScanHz(SCAN_HZ);
    }

    /** A short sweep has content well beside its own frequency, so it keeps away from the edges. Tones test those. */
    @ParameterizedTest
    @CsvSource({
        "2, 2000, 0.4, 0.6",
        "7, 2000, 0.4, 0.6",
        "64, 2000, 0.4, 0.6",
        "1000, 150, 0.3, 0.8",
        "10007, 150, 0.3, 0.8"
    })
    void shouldPassASweepUpTo40PercentAndStopOneFrom60Percent(int ratio, int frames, double upTo, double from) {
        int scans = (frames + 2 * HALF_SPAN) * ratio;
        double[] passed = new double[scans];
        double[] stopped = new double[scans];
        for (int scan = 1; scan < scans; scan++) {
            double progress = Math.min(1, (double) scan / (scans - 2 * HALF_SPAN * ratio));
            passed[scan] = passed[scan - 1] + 2 * Math.PI * upTo * progress / ratio;
            double cyclesPerFrame = from * Math.pow(ratio / 2.0 / from, progress * progress);
            stopped[scan] = stopped[scan - 1] + 2 * Math.PI * cyclesPerFrame / ratio;
        }
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> 4.9 * Math.sin(passed[(int) (scan % scans)]));
        rig.simulator.setSignal(1, 1, (seconds, scan, period) -> 4.9 * Math.sin(stopped[(int) (scan % scans)]));

        Frames result = rig.engine.capture(atRatio(ratio), frames);

        assertThat(result.format().scanHz() / result.format().rateHz()).isCloseTo(ratio, within(1e-6));
        for (int frame = 0; frame < frames; frame++) {
            double atItsTime = 4.9 * Math.sin(passed[(HALF_SPAN + frame) * ratio]);
            assertThat(result.volts(0, frame)).isCloseTo(atItsTime, within(4.9 * 0.001));
            assertThat(result.volts(1, frame)).as("frame %d", frame).isCloseTo(0, within(4.9 * 0.0001));
        }

        rig.simulator
                .setSignal(1, 0, peakingAtTheFirstFrame(0.4, ratio))
                .setSignal(1, 1, peakingAtTheFirstFrame(0.6, ratio));
        Frames edges = rig.engine.capture(atRatio(ratio), 1);
        assertThat(edges.volts(0, 0)).isCloseTo(4.9, within(4.9 * 0.001));
        assertThat(edges.volts(1, 0)).isCloseTo(0, within(4.9 * 0.0001));
    }

    private static Signal peakingAtTheFirstFrame(double cyclesPerFrame, int ratio) {
        return (seconds, scan, period) ->
                4.9 * Math.cos(2 * Math.PI * cyclesPerFrame * ((double) scan / ratio - HALF_SPAN));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 15, 16, 17, 64, 1000, 10_007})
    void shouldAgreeWithScipy(int ratio) throws IOException {
        Properties fixtures = new Properties();
        try (InputStream in = FilterTest.class.getResourceAsStream("/filtered.properties")) {
            fixtures.load(in);
        }
        String[] expected = fixtures.getProperty(String.valueOf(ratio)).split(" ");
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> {
            long noise = scan * scan % 65_521 * 40_503 % 65_521 / 4 - 8190;
            return (Math.round(12_000 * Math.sin(2 * Math.PI * 0.137 * scan / ratio)) + noise) * 5.0 / 32_768;
        });

        Frames frames = rig.engine.capture(atRatio(ratio), expected.length);

        for (int frame = 0; frame < expected.length; frame++) {
            assertThat(frames.fineCodes(0)[frame]).isCloseTo(Float.parseFloat(expected[frame]), within(0.003f));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "capture, 7, LATE_FIRST_SCAN", "capture, 64, PER_GROUP_PACING", "capture, 1000, SLOW_CONVERTERS",
        "stream, 7, PER_GROUP_PACING", "stream, 64, LATE_FIRST_SCAN", "stream, 1000, STALE_FIRST_PAIR",
        "trigger, 7, SLOW_CONVERTERS", "trigger, 64, PER_GROUP_PACING", "trigger, 1000, LATE_FIRST_SCAN"
    })
    void shouldGiveAStepItsTrueTime(String mode, int ratio, Quirk quirk) {
        Rig board = new Rig(quirk);
        double rateHz = 7000.0 / ratio;
        double stepSeconds = 0.2 + 40.37 / rateHz;
        board.simulator.setSignal(1, 15, (seconds, scan, period) -> seconds < stepSeconds ? 1 : 3);
        Request request = Rig.request(1, "15", rateHz).withScanHz(7000);
        List<Double> crossings = new ArrayList<>();
        int samples = 60 + (int) (0.2 * rateHz);
        Windows.Listener listener = new Windows.Listener() {
            @Override
            public void onWindow(Frames window) {
                for (int i = 1; i < window.count(); i++) {
                    double before = window.volts(0, i - 1);
                    if (before < 2 && window.volts(0, i) >= 2) {
                        double frames = i - 1 + (2 - before) / (window.volts(0, i) - before);
                        double micros = window.startMicros()
                                - Rig.EPOCH_MICROS
                                + window.format().delaysMicros().get(0);
                        crossings.add(micros / 1e6 + frames / window.format().rateHz());
                    }
                }
            }

            @Override
            public void onGap(Gap gap, int unfinishedFrames) {
                throw new AssertionError(gap);
            }
        };

        if (mode.equals("capture")) {
            listener.onWindow(board.engine.capture(request, samples));
        } else {
            Stream stream = board.engine.stream(request);
            Frames first = stream.read(Duration.ofSeconds(10));
            Windows windows = mode.equals("stream")
                    ? Windows.backToBack(first.format(), samples, listener)
                    : Windows.triggered(first.format(), 20, new Trigger(0, true, 2, 0.5, 10, 0), listener);
            windows.accept(first);
            board.read(stream, 1.5 * samples / rateHz, windows::accept);
        }

        assertThat(crossings).hasSize(1);
        assertThat(crossings.get(0)).isCloseTo(stepSeconds, within(0.1 / rateHz));
    }

    @Test
    void shouldKeepWhatFilteringGainsOnTwelveBits() {
        double voltsPerCode = 5.0 / 4096;
        double volts = 1000.3 * voltsPerCode;
        Random noise = new Random(1);
        rig.simulator.setSignal(0, 0, (seconds, scan, period) -> volts + noise.nextGaussian() * voltsPerCode);

        Frames frames =
                rig.engine.stream(Rig.request(0, "0", 5).withScanHz(50_000)).read(Duration.ofSeconds(10));

        assertThat(frames.format().codings().get(0).bits()).isEqualTo(16);
        assertThat(frames.volts(0, 0)).isCloseTo(volts, within(voltsPerCode / 30));
        assertThat(frames.code(0, 0)).isEqualTo(Math.round(frames.fineCodes(0)[0]));
    }

    @Test
    void shouldShowOneScanAtTheRailInTheFrameNearestToIt() {
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> scan == (HALF_SPAN + 70) * 64 - 32 ? 6 : 1);
        rig.simulator.setSignal(1, 1, (seconds, scan, period) -> scan < (HALF_SPAN + 50) * 64 ? 0 : -6);

        Frames frames = rig.engine.capture(atRatio(64), 100);

        assertThat(frames.clippedCount(0)).isEqualTo(1);
        assertThat(frames.clipped(0, 70)).isTrue();
        assertThat(frames.volts(0, 70)).isLessThan(1.1);
        assertThat(frames.clippedCount(1)).isEqualTo(50);
        // The overshoot of the step does not wrap around.
        assertThat(frames.volts(1, 51)).isLessThan(-5);
        assertThat(frames.code(1, 51)).isEqualTo(-32_768);
    }

    @Test
    void shouldCountUnsettledFramesAsPartOfAGap() {
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> seconds).addFaults("stall at=1.5 for=0.1");
        List<Gap> gaps = new ArrayList<>();
        long[] nextIndex = {0};

        rig.read(rig.engine.stream(Rig.request(1, "0", 100).withScanHz(20_000)), 3, frames -> {
            frames.gapBefore().ifPresent(gaps::add);
            assertThat(frames.firstIndex())
                    .isEqualTo(
                            nextIndex[0] + frames.gapBefore().map(Gap::frames).orElse(0L));
            nextIndex[0] = frames.firstIndex() + frames.count();
            double seconds = (frames.startMicros() - Rig.EPOCH_MICROS) / 1e6;
            assertThat(frames.volts(0, 0)).isCloseTo(seconds, within(0.0001));
        });

        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(gap.boardFrames()).isBetween(28L + 8, 28L + 11);
            assertThat(gap.hostFrames()).isZero();
        });
    }

    @Test
    void shouldPlanTheScanRateTheSettlingTimeAndTheMemory() {
        Request request = Rig.request(0, "0-3", 1).withScanHz(30_000);
        Plan plan = rig.engine.plan(request, true);
        long freeBytes = rig.engine.freeBytes();

        assertThat(plan.format().scanHz()).isEqualTo(32e6 / 1066);
        assertThat(plan.format().rateHz()).isCloseTo(1, within(0.00001));
        assertThat(plan.settlingSeconds()).isCloseTo(28, within(0.001));
        assertThat(plan.streamBytes(10)).isLessThan(40_000);
        rig.engine.stream(request, 10);
        rig.engine.start(request, 10);
        assertThat(freeBytes - rig.engine.freeBytes()).isEqualTo(plan.streamBytes(10) + plan.captureBytes(10));
    }

    @Test
    void shouldNotTimeOutOnAnExternalTriggerWhileTheFilterSettles() {
        rig.simulator.setSignals("1:din0 pulses hz=10\n1:0 dc volts=2");
        Request request = Rig.request(1, "0", 10).withScanHz(1000).withExternalTrigger(Duration.ofSeconds(1));

        assertThat(rig.engine.capture(request, 1).volts(0, 0)).isCloseTo(2, within(0.0001));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | 0  | 1000  | 1000   | scan rate 1000 Hz is not above the rate of 1000 Hz: use a higher one, or 0",
                "1 | 0  | 1000  | -1     | scan rate -1 Hz is not above",
                "1 | 15 | 1000  | 13500  | needs a scan at 14000 Hz, which is above the 13750 Hz",
                "1 | 15 | 10000 | 11000  | lower the rate to 6875 Hz and scan at twice that",
                "0 | 0  | 1000  | 100000 | bus.budget is 250000: lower the scan rate to 62000 Hz"
            })
    void shouldRefuseAScanThatCannotBe(int board, String channels, int rateHz, int scanHz, String why) {
        assertThatThrownBy(() ->
                        rig.engine.plan(Rig.request(board, channels, rateHz).withScanHz(scanHz), true))
                .isInstanceOfSatisfying(
                        TsadcException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.BAD_PARAMETER))
                .hasMessageContaining(why);
    }
}
