package io.tsadc.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.hal.TsadcException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0:0 dc volts=-1.25                         | [-8192, -8192, -8192, -8192]",
                "0:0 SINE Hz = 1 volts=2.5 offset=1.25      | [8192, 24576, 8192, -8192]",
                "0:0 sine volts=2.5 phase=90 # a cosine     | [16384, 0, -16384, 0]",
                "0:0 square volts=2.5                       | [16384, 16384, -16384, -16384]",
                "0:0 ramp volts=2.5                         | [-16384, -8192, 0, 8192]",
                "0:0 impacts ring=1 decay=0.25              | [0, 2411, 0, -326]",
                "0:0 impacts hz=2 ring=1 decay=0.25         | [0, 2411, 0, 2411]",
                "0:0 dc volts=2.5 at=0.2 for=0.1 every=0.5  | [0, 16384, 0, 16384]",
                "0:0 dc volts=1.25;;0:0 square volts=1.25   | [16384, 16384, 0, 0]"
            })
    void shouldMakeEachKind(String lines, String codes) {
        assertThat(Arrays.toString(Sampler.codes(lines.replace(";", "\r\n"), 4, 4)))
                .isEqualTo(codes);
    }

    @Test
    void shouldMakeSeededNoiseOfTheRmsGiven() {
        int[] codes = Sampler.codes("0:0 dc noise=0.5", 1000, 20_000);
        double rmsCodes = Math.sqrt(
                Arrays.stream(codes).asDoubleStream().map(c -> c * c).average().orElseThrow());

        assertThat(rmsCodes * 5 / 32768).isCloseTo(0.5, withinPercentage(2));
        assertThat(Sampler.codes("0:0 dc noise=0.5", 1000, 20_000)).isEqualTo(codes);
        assertThat(Sampler.codes("0:0 dc noise=0.5 seed=9", 1000, 20_000)).isNotEqualTo(codes);
    }

    @Test
    void shouldScatterImpactsAroundTheirRegularTimes() {
        String line = "0:0 impacts hz=100 ring=10 decay=0.0001 volts=500 jitter=0.05";
        int[] codes = Sampler.codes(line, 20_000, 100_000);

        // A period has 200 samples. An impact is first seen in the sample after it, so half a sample late.
        double[] periodsLate = IntStream.range(100, codes.length - 100)
                .filter(i -> codes[i - 1] == 0 && codes[i] > 0)
                .mapToDouble(i -> Math.IEEEremainder(i - 0.5, 200) / 200)
                .toArray();

        assertThat(periodsLate).hasSize(499);
        assertThat(Math.sqrt(Arrays.stream(periodsLate).map(late -> late * late).sum() / 499))
                .isCloseTo(0.05, withinPercentage(10));
        assertThat(Sampler.codes(line, 20_000, 2000)).isEqualTo(Arrays.copyOf(codes, 2000));
        assertThat(Sampler.codes(line + " seed=9", 20_000, 2000)).isNotEqualTo(Arrays.copyOf(codes, 2000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1:0 impacts jitter=1 | 0.2",
                "sine hz=50          | start with board:channel",
                "2:0 dc              | board 2 is not simulated: use one of [0, 1]",
                "1:16 dc             | use 0 to 15",
                "1:0 cosine          | use dc, sine, square, ramp, impacts, noise, wav, dac",
                "1:0 sine freq=50    | 'freq' is not understood here: use at=, every=, for=, hz=",
                "1:0 sine hz=1,500   | hz: '1,500' is ambiguous",
                "1:0 sine hz=1 hz=2  | given twice",
                "1:0 sine every=2    | add a for=",
                "0:din0 pulses       | an ADC24 has no",
                "1:0 wav file=no.wav | there is no file"
            })
    void shouldNameTheLineAndTheRemedy(String line, String message) {
        assertThatThrownBy(() -> Simulator.builder().build().setSignals("1:1 dc\n" + line))
                .hasMessageStartingWith("line 2, '" + line + "': ")
                .hasMessageContaining(message);
    }

    @Property(seed = "1")
    void shouldAcceptOrNameTheLineOfAnyMixOfWords(@ForAll long seed) {
        String[] words = ("1:0 1:din0 9:9 1 stall vanish clock sine wav pulses hz=5 hz= = at=1 for=9 every=2 ppm=1e99"
                        + " file=\" \" # \n \u00a0 volts=-")
                .split(" ", -1);
        Random random = new Random(seed);
        String text = random.ints(random.nextInt(6), 0, words.length)
                .mapToObj(i -> words[i])
                .collect(Collectors.joining(" "));
        Simulator simulator = Simulator.builder().build();
        for (Consumer<String> reader : List.<Consumer<String>>of(simulator::setSignals, simulator::addFaults)) {
            try {
                reader.accept(text);
            } catch (TsadcException e) {
                assertThat(e.getMessage()).startsWith("line ").hasLineCount(1);
            }
        }
    }
}
