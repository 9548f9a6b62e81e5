package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What is written down is read back, and what is damaged is read or refused with a line number. */
class ParserPropertiesTest {
    private static final List<String> METRICS = List.of("a.rms", "b c.max");

    private record Sample(String text, Consumer<String> parser) {}

    private static final List<Sample> SAMPLES = List.of(
            new Sample(
                    "Title\nchannel;name;unit;scale;offset\n0;\"a\";g;1,5;-2\n1;b c;;1e3",
                    text -> ChannelTable.parse(text, 0, 1)),
            new Sample("low 10-100 Hz\nhigh: 1.5k..2 kHz", text -> Band.parseList(text, 10_000)),
            new Sample("2000-4000", text -> Band.parseEnvelope(text, 10_000)),
            new Sample("x: a.rms > 2.5 hysteresis 0.1 for 3\nb c.max below -1", text -> Alarms.parse(text, METRICS)),
            new Sample(
                    "y: a.rms = 0 for=2; max != 1.250",
                    text -> Alarms.parse(text, METRICS).warnings()),
            new Sample("a.rms 0.05; b c.max 2%", text -> SummaryFilter.parse(1, text, METRICS)));

    private static final Channel[] CHANNELS = {
        new Channel(0, "a", "g", 1, 0), new Channel(1, "b c", "V", 1, 0), new Channel(2, "i", "A", 1, 0)
    };
    private static final short[] TONE = Windows.codes(2048, i -> 3000 * Math.sin(2 * Math.PI * i / 100));
    private static final String MEASUREMENTS = """
            v velocity channel=a band=10-1000 zones=1.4,2.8,4.5 # pump
            s speed channel="b c" pulses=2
            x orders channel=0 speed=s at=0.5,1
            b bearing channel=0 speed=1480 band=1-2kHz balls=9 ball=7.94 pitch=39 angle=10
            m power voltage=1 current=2 nominal=230
            l loop channel=1 ohms=220 low=0 high=10 unit=bar
            c curve channel=1 points=-1:0,2:50
            w velocity channel=a band=10 - 1000 Hz zones=1,4; 2,8; 4,5 mm/s
            n power voltage=1 current=2 nominal=0.23 kV, dip.percent=90%
            k loop channel=1 ohms=250R low=0 bar high=5.000 unit=bar
            d curve channel=1 points=0,5 V:0; 1,0:1.250""";

    /** Numbers with four decimals, which no decimal mark makes ambiguous. */
    @Provide
    Arbitrary<BigDecimal> positive() {
        return Arbitraries.longs().between(1, 99_999_999).map(digits -> BigDecimal.valueOf(digits, 4));
    }

    @Provide
    Arbitrary<List<String>> row() {
        return Combinators.combine(
                        Arbitraries.integers().between(0, 23),
                        Arbitraries.strings()
                                .alpha()
                                .numeric()
                                .withChars("äµ温_")
                                .ofMinLength(1)
                                .ofMaxLength(64),
                        Arbitraries.strings()
                                .alpha()
                                .withChars(",;\"°/#")
                                .ofMinLength(1)
                                .ofMaxLength(32),
                        positive(),
                        positive())
                .as((channel, name, unit, scale, offset) ->
                        List.of("" + channel, name, unit, "" + scale, "-" + offset));
    }

    @Property(seed = "1", edgeCases = EdgeCasesMode.NONE)
    void aChannelSurvivesAnyWayOfSavingIt(@ForAll("row") List<String> row, @ForAll long seed) {
        Random random = new Random(seed);
        String separator = pick(random, ",", ";", "\t");
        String lineEnd = pick(random, "\n", "\r\n", "\r", "\n\n");
        String mark = pick(random, ".", ",");
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Collections.shuffle(order, random);
        List<String> header = List.of("Channel", "name", "UNIT", "Scale", "offset");
        StringBuilder text = new StringBuilder(pick(random, "", "\uFEFF", "Channel list" + separator + lineEnd));
        for (List<String> cells : List.of(header, row)) {
            text.append(order.stream()
                            .map(column -> cells.get(column).replace(".", mark))
                            .map(cell -> cell.contains(separator) || cell.contains("\"") || random.nextBoolean()
                                    ? '"' + cell.replace("\"", "\"\"") + '"'
                                    : cell)
                            .collect(Collectors.joining(separator)))
                    .append(lineEnd);
        }
        int number = Integer.parseInt(row.get(0));

        assertThat(ChannelTable.parse(text.toString(), number))
                .containsExactly(new Channel(
                        number,
                        row.get(1),
                        row.get(2),
                        Double.parseDouble(row.get(3)),
                        Double.parseDouble(row.get(4))));
    }

    @Property(seed = "2")
    void aBandIsReadBack(@ForAll("positive") BigDecimal low, @ForAll("positive") BigDecimal width, @ForAll long seed) {
        Random random = new Random(seed);
        String range = (low + pick(random, "-", " - ", " Hz to ", "–") + low.add(width) + pick(random, "", "Hz"))
                .replace(".", pick(random, ".", ","));

        assertThat(Band.parseList("b1" + pick(random, " ", "=", ": ", "\t") + range, 40_000))
                .containsExactly(
                        new Band("b1", low.doubleValue(), low.add(width).doubleValue()));
    }

    @Property(seed = "3")
    void anAlarmRisesAfterItsWindows(
            @ForAll("positive") BigDecimal threshold, @ForAll @IntRange(min = 1, max = 9) int windows) {
        Alarms alarms = Alarms.parse("b c.max < -" + threshold + " for " + windows, METRICS);
        double[] justBelow = {0, Math.nextDown(-threshold.doubleValue())};

        for (int window = 1; window < windows; window++) {
            assertThat(alarms.update(justBelow)).isEmpty();
        }
        assertThat(alarms.update(justBelow))
                .extracting(AlarmTransition::threshold)
                .containsExactly(-threshold.doubleValue());
    }

    @Property(seed = "6", tries = 300)
    void aThresholdIsReadInAnyMultipleOfItsUnit(@ForAll("positive") BigDecimal volts, @ForAll long seed) {
        Random random = new Random(seed);
        int power = random.nextInt(3) - 1;
        String typed =
                volts.movePointLeft(3 * power).setScale(8).toPlainString().replace(".", pick(random, ".", ","))
                        + pick(random, "", " ", "\u00a0")
                        + List.of("mV", pick(random, "V", "v", "volts"), "kV").get(power + 1);
        AnalysisPlan plan = Job.of("", 16, 100, CHANNELS).plan;
        double[] values = new double[plan.metricNames().size()];
        Arrays.fill(values, 1e6);

        assertThat(Alarms.parse("b c.max above " + typed, plan, List.of()).update(values))
                .extracting(AlarmTransition::threshold)
                .containsExactly(volts.doubleValue());
    }

    @Property(seed = "7", tries = 100)
    void aCurveIsTheSameInEitherCountrysNumbers(
            @ForAll @IntRange(min = 1001, max = 999_999) int top, @ForAll long seed) {
        Random random = new Random(seed);
        Locale country = random.nextBoolean() ? Locale.GERMANY : Locale.US;
        String points = String.format(country, "%.1f:0%s%.1f:%,d", -0.5, pick(random, ";", "; ", " ; "), 0.5, top);

        assertThat(Job.of("c curve channel=1 points=" + points, 16, 100, CHANNELS)
                        .next(t -> 0, t -> 0, t -> 0))
                .containsEntry("c.value", top / 2.0);
    }

    @Property(seed = "4", tries = 5000)
    void damagedTextIsReadOrRefusedWithItsLine(@ForAll long seed, @ForAll char stray) {
        Random random = new Random(seed);
        Sample sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
        String text = damage(sample.text, random, stray);

        Throwable refusal = catchThrowable(() -> sample.parser.accept(text));

        if (refusal != null) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            assertThat(refusal.getMessage()).matches("line \\d+: .{1,400}[;:] .{1,200}");
        }
    }

    @Property(seed = "5", tries = 1500)
    void damagedMeasurementsRunOrAreRefusedWithTheirLine(@ForAll long seed, @ForAll char stray) {
        String text = damage(MEASUREMENTS, new Random(seed), stray);
        Job job;
        try {
            job = Job.of(text, 2048, 5000, CHANNELS);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            assertThat(refusal.getMessage()).matches("(line \\d+[,:]|\\d+ lines) .{1,500}");
            return;
        }

        assertThat(job.next(TONE, TONE, TONE).values()).allMatch(Double::isFinite);
        assertThat(job.plan.metricNames()).doesNotHaveDuplicates();
    }

    @Test
    void theUndamagedMeasurementsAreTaken() {
        assertThat(Job.of(MEASUREMENTS, 2048, 5000, CHANNELS).plan.measurements())
                .hasSize(11);
    }

    private static String damage(String sound, Random random, char stray) {
        StringBuilder text = new StringBuilder(sound);
        for (int edit = random.nextInt(4); edit >= 0; edit--) {
            int at = random.nextInt(text.length() + 1);
            String noise = pick(
                    random,
                    "",
                    "" + stray,
                    "\"",
                    ",",
                    ";",
                    "\t",
                    "\n",
                    ".",
                    "-",
                    " ",
                    ":",
                    "#",
                    "e",
                    "9",
                    "0",
                    "=",
                    " kV",
                    "%",
                    " 000");
            text.replace(at, at + random.nextInt(3), noise.repeat(random.nextInt(10) == 0 ? 3000 : 1));
        }
        return text.toString();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
