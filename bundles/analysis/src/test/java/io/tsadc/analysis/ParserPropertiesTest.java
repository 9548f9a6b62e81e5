package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
            new Sample("a.rms 0.05; b c.max 2%", text -> SummaryFilter.parse(1, text, METRICS)));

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

    @Property(seed = "4", tries = 5000)
    void damagedTextIsReadOrRefusedWithItsLine(@ForAll long seed, @ForAll char stray) {
        Random random = new Random(seed);
        Sample sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
        StringBuilder text = new StringBuilder(sample.text);
        for (int edit = random.nextInt(4); edit >= 0; edit--) {
            int at = random.nextInt(text.length() + 1);
            String noise = pick(random, "", "" + stray, "\"", ",", ";", "\t", "\n", ".", "-", " ", ":", "#", "e", "9");
            text.replace(at, at + random.nextInt(3), noise.repeat(random.nextInt(10) == 0 ? 3000 : 1));
        }

        Throwable refusal = catchThrowable(() -> sample.parser.accept(text.toString()));

        if (refusal != null) {
            assertThat(refusal).isExactlyInstanceOf(IllegalArgumentException.class);
            assertThat(refusal.getMessage()).matches("line \\d+: .{1,400}; .{1,200}");
        }
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
