package io.tsadc.analysis;

import static io.tsadc.analysis.Windows.EVERYTHING;
import static io.tsadc.analysis.Windows.SIGNED;
import static io.tsadc.analysis.Windows.SPECTRUM;
import static io.tsadc.analysis.Windows.analyze;
import static io.tsadc.analysis.Windows.codes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyzerTest {
    private static final Channel VOLTS = Channel.inVolts(0);

    @Test
    void statisticsStayExactWhereEvenlySpacedSamplesLieFarFromTheMean() {
        // One sample in 4096 is high, and among those are all that a first guess at the mean would pick.
        double share = 1.0 / 4096;
        short[] codes = Windows.codes(16 * 4096, i -> i % 4096 == 0 ? 30_001 : -30_000);

        Map<String, Double> values = Windows.analyze(codes, Windows.SPECTRUM, 10_000);

        assertThat(values.get("ac.rms")).isCloseTo(60_001 * Math.sqrt(share * (1 - share)), withinPercentage(1e-9));
        assertThat(values.get("kurtosis")).isCloseTo(1 / (share * (1 - share)) - 3, withinPercentage(1e-9));
    }

    @Test
    void namesItsValuesInAFixedOrder() {
        assertThat(String.join(" ", EVERYTHING.valueNames()))
                .isEqualTo("min max mean rms ac.rms p2p clipped crest kurtosis peak.hz peak.amplitude thd.percent"
                        + " band.low.rms band.mid.rms band.high.rms envelope.hz envelope.amplitude");
        assertThat(SPECTRUM.metricNames(List.of(Channel.inVolts(5), VOLTS)))
                .hasSize(24)
                .startsWith("ch5.min")
                .containsSequence("ch5.thd.percent", "ch0.min");
    }

    @Test
    void aNegativeScaleSwapsTheEndsAndKeepsSizesPositive() {
        Channel inverted = new Channel(0, "level", "mm", -10, 100);
        short[] volts2to4 = codes(64, i -> 3000 + 1000 * Math.cos(2 * Math.PI * i / 4));

        Map<String, Double> values = analyze(volts2to4, new CodeRange(0, 4095, 0.001), inverted, SPECTRUM, 100);

        Map.of("min", 60.0, "max", 80.0, "mean", 70.0, "p2p", 20.0, "peak.amplitude", 10.0, "peak.hz", 25.0)
                .forEach((name, value) -> assertThat(values.get(name)).as(name).isCloseTo(value, within(1e-5)));
        assertThat(values.get("ac.rms")).isCloseTo(Math.sqrt(50), within(1e-9));
        assertThat(values.get("rms")).isCloseTo(Math.sqrt(4950), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 1000})
    void aFlatWindowAtFullScaleIsAllClippedAndOtherwiseZero(int count) {
        Map<String, Double> values =
                analyze(codes(count, i -> 65_535), new CodeRange(0, 65_535, 1), VOLTS, EVERYTHING, 10_000);

        assertThat(values.remove("clipped")).isEqualTo(count);
        List.of("min", "max", "mean", "rms")
                .forEach(name -> assertThat(values.remove(name)).isEqualTo(65_535));
        assertThat(values.values()).containsOnly(0.0);
    }

    @Property(seed = "1", tries = 3000)
    void everyValueIsFinite(
            @ForAll @Size(min = 1, max = 40) short[] codes,
            @ForAll boolean signed,
            @ForAll @IntRange(max = 200) int spare,
            @ForAll @IntRange(min = -3, max = 6) int rateExponent) {
        CodeRange range = signed ? SIGNED : new CodeRange(0, 65_535, 1000);
        Channel extreme = new Channel(0, "x", "V", signed ? 1e-15 : -1e15, 1e15);
        double[] values = new double[EVERYTHING.valueNames().size()];

        new Analyzer(codes.length + spare, EVERYTHING)
                .analyze(codes, codes.length, range, extreme, Math.pow(10, rateExponent), values, 0);

        assertThat(Arrays.stream(values)).allMatch(Double::isFinite);
    }

    @Property(seed = "2", tries = 500)
    void findsAnyToneAtAnyLength(
            @ForAll @IntRange(min = 32, max = 5000) int count,
            @ForAll @DoubleRange(max = 1) double place,
            @ForAll @DoubleRange(max = 6.28) double phase) {
        double cycles = 5 + place * (count / 2.0 - 10);
        short[] tone = codes(count, i -> 1000 + 30_000 * Math.sin(2 * Math.PI * cycles * i / count + phase));

        Map<String, Double> values = analyze(tone, SPECTRUM, count);

        assertThat(values.get("peak.hz")).isCloseTo(cycles, within(0.001));
        assertThat(values.get("peak.amplitude")).isCloseTo(30_000, withinPercentage(0.05));
        assertThat(values.get("thd.percent")).isLessThan(0.4);
    }

    @Property(seed = "3", tries = 300)
    void findsAToneOfTwoCyclesRoughly(
            @ForAll @IntRange(min = 32, max = 2000) int count,
            @ForAll @DoubleRange(min = 2, max = 5) double cycles,
            @ForAll @DoubleRange(max = 6.28) double phase) {
        short[] tone = codes(count, i -> 30_000 * Math.sin(2 * Math.PI * cycles * i / count + phase));

        Map<String, Double> values = analyze(tone, SPECTRUM, count);

        assertThat(values.get("peak.hz")).isCloseTo(cycles, within(0.03));
        assertThat(values.get("peak.amplitude")).isCloseTo(30_000, withinPercentage(2.5));
    }

    @Test
    void tooFewCyclesGiveNoMadeUpDistortion() {
        short[] tone = codes(1000, i -> 30_000 * Math.sin(2 * Math.PI * 2.3 * i / 1000));

        assertThat(analyze(tone, SPECTRUM, 1000).get("thd.percent")).isZero();
    }

    @Test
    void theStrongerToneWinsEvenFromBetweenTwoBins() {
        short[] tones = codes(
                1024,
                i -> 9500 * Math.sin(2 * Math.PI * 100 * i / 1024) + 10_000 * Math.sin(2 * Math.PI * 233.5 * i / 1024));

        assertThat(analyze(tones, SPECTRUM, 1024).get("peak.hz")).isCloseTo(233.5, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 412, 512})
    void aSlightlyWeakerToneInTheMirroredBinOrAtHalfTheRateLoses(int weakerHz) {
        int strongerHz = weakerHz == 100 ? 412 : 100;
        short[] tones = codes(
                1024,
                i -> 9500 * Math.cos(2 * Math.PI * weakerHz * i / 1024)
                        + 10_000 * Math.sin(2 * Math.PI * strongerHz * i / 1024));

        assertThat(analyze(tones, SPECTRUM, 1024).get("peak.hz")).isCloseTo(strongerHz, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 100, 101})
    void aToneAtHalfTheRateIsNotDoubled(int count) {
        Map<String, Double> values = analyze(codes(count, i -> i % 2 == 0 ? 500 : -500), SPECTRUM, 1000);

        assertThat(values.get("peak.hz")).isCloseTo(500, within(1e-6));
        assertThat(values.get("peak.amplitude")).isCloseTo(500, within(0.01));
    }

    @Test
    void adjoiningBandsAddUpEvenWhenAToneLiesOnTheEdge() {
        List<Band> bands = Band.parseList("a 0-100.2; sliver 100.2-100.3; b 100.3-500", 1000);
        short[] tone = codes(1000, i -> 10_000 * Math.sin(2 * Math.PI * 100.25 * i / 1000));

        Map<String, Double> values = analyze(tone, new AnalysisOptions(false, bands, Optional.empty()), 1000);

        double sliver = values.get("band.sliver.rms");
        assertThat(sliver).isPositive();
        assertThat(Math.hypot(Math.hypot(values.get("band.a.rms"), values.get("band.b.rms")), sliver))
                .isCloseTo(10_000 / Math.sqrt(2), withinPercentage(0.01));
    }

    @Test
    void theEnvelopeFindsImpactsThatThePlainSpectrumHides() {
        Random noise = new Random(4);
        short[] bearing = codes(10_000, i -> {
            double sinceImpact = i / 10_000.0 % (1 / 107.3);
            double ringing = 1500 * Math.exp(-800 * sinceImpact) * Math.sin(2 * Math.PI * 3000 * sinceImpact);
            return 20_000 * Math.sin(2 * Math.PI * 29.5 * i / 10_000) + ringing + 200 * noise.nextGaussian();
        });

        Map<String, Double> values = analyze(bearing, EVERYTHING, 10_000);

        assertThat(values.get("peak.hz")).isCloseTo(29.5, within(0.01));
        assertThat(values.get("envelope.hz")).isCloseTo(107.3, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"8192, 2000", "8192, 500", "10001, 2000", "40000, 400", "2500, 8000"})
    void aNarrowBandsEnvelopeIsAsExactFromItsShorterTransforms(int count, double widthHz) {
        short[] modulated = codes(count, i -> {
            double radians = 2 * Math.PI * i / 62_500;
            return 20_000 * Math.sin(300 * radians)
                    + (5000 + 2000 * Math.sin(161.7 * radians)) * Math.sin(9000 * radians);
        });
        Band band = new Band("envelope", 9000 - widthHz / 2, 9000 + widthHz / 2);

        Map<String, Double> values =
                analyze(modulated, new AnalysisOptions(false, List.of(), Optional.of(band)), 62_500);

        assertThat(values.get("envelope.hz")).isCloseTo(161.7, within(0.05));
        assertThat(values.get("envelope.amplitude")).isCloseTo(2000, withinPercentage(0.1));
    }

    @Test
    void aShortWindowIsMeasuredAloneAndLeavesNothingBehind() {
        short[] tone = codes(4000, i -> (i < 300 ? 8000 : 20_000) * Math.sin(2 * Math.PI * 1234.5 * i / 10_000));
        int each = EVERYTHING.valueNames().size();
        double[] values = new double[3 * each];
        Analyzer analyzer = new Analyzer(4000, EVERYTHING);

        int next = 0;
        for (int count : new int[] {4000, 300, 4000}) {
            next = analyzer.analyze(tone, count, SIGNED, VOLTS, 10_000, values, next);
        }

        assertThat(Arrays.copyOfRange(values, 2 * each, next)).isEqualTo(Arrays.copyOf(values, each));
        assertThat(values[each + EVERYTHING.valueNames().indexOf("peak.hz")]).isCloseTo(1234.5, within(0.01));
        assertThat(values[each + EVERYTHING.valueNames().indexOf("peak.amplitude")])
                .isCloseTo(8000, within(1.0));
    }

    @Test
    void aToneOfThreeCodesOnALargeOffsetMatchesTheSameToneWithout() {
        short[] tone = codes(500_000, i -> 3 * Math.sin(2 * Math.PI * 7.3 * i / 500_000));
        short[] lifted = codes(tone.length, i -> tone[i] + 32_000);

        Map<String, Double> plain = analyze(tone, EVERYTHING, 10_000);
        Map<String, Double> values = analyze(lifted, EVERYTHING, 10_000);

        for (String name : List.of("ac.rms", "crest", "kurtosis", "peak.hz", "peak.amplitude", "band.low.rms")) {
            assertThat(values.get(name)).as(name).isCloseTo(plain.get(name), withinPercentage(1e-6));
        }
    }

    @Test
    void oneCodeOfSignalSurvivesTheLongestWindowAtFullScale() {
        short[] square = codes(Analyzer.MAX_SAMPLES, i -> 65_533 + i % 2);
        AnalysisOptions statistics = new AnalysisOptions(false, List.of(), Optional.empty());

        assertThat(analyze(square, new CodeRange(0, 65_535, 1), VOLTS, statistics, 1))
                .containsAllEntriesOf(Map.of("mean", 65_533.5, "ac.rms", 0.5, "crest", 1.0, "kurtosis", 1.0));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0 samples is outside 1 to 8", "9, 1, 9 samples is outside 1 to 8", "8, 0, 0.0 Hz", "8, NaN, NaN"
    })
    void refusesAWrongCountOrRate(int count, double rateHz, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Analyzer(8, SPECTRUM)
                        .analyze(new short[9], count, SIGNED, VOLTS, rateHz, new double[12], 0))
                .withMessageContaining(message);
    }

    @Test
    void refusesWhatDoesNotFit() {
        double[] tooShort = new double[11];

        assertThatIndexOutOfBoundsException()
                .isThrownBy(() -> new Analyzer(1, SPECTRUM).analyze(new short[] {7}, 1, SIGNED, VOLTS, 1, tooShort, 0));
        assertThat(tooShort).containsOnly(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Analyzer.estimateBytes(4_000_001, SPECTRUM))
                .withMessageContaining("4000000");
        assertThatIllegalArgumentException().isThrownBy(() -> new CodeRange(-1, 65_535, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new CodeRange(0, 4095, 0));
    }
}
