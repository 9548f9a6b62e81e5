package io.tsadc.cli.ctl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command lines of Appendix B of the vendor's guide, and the rates of its Appendix A. */
class GuideTest {
    // 0.3125 V is 2048 codes at 55S, 4096 at 05S, and 256 on the ADC24 at 02VS.
    private static final String ADC16_STEPS = Run.staircase(1, 8, 0.3125);

    @ParameterizedTest
    @ValueSource(strings = {"-?", "-h"})
    void shouldExplainEveryFlag(String flag) {
        assertThat(Run.onRealClock(flag).succeeded().out().split("[\\s=,]+"))
                .contains("-a -b -B -D -d -e -h -m -M -n -o -p -r -R -s -v -x -?".split(" "));
    }

    @Test
    void shouldListTheRanges() {
        Run run = Run.onRealClock("-m 7800 -R").succeeded();
        assertThat(run.out().lines())
                .hasSize(26)
                .containsSubsequence(
                        "ADC16",
                        "55S     -5 to +5V  single ended",
                        "05S      0 to +5V  single ended (default)",
                        "1010D  -10 to +10V differential",
                        "ADC24",
                        "0VS     0 to +VRef   single ended",
                        "02VS    0 to +2xVRef single ended (default)",
                        "DAC",
                        "0VU     0 to VRef  - Unbuffered",
                        "02VB    0 to 2VRef - Buffered");
        assertThat(run.err()).startsWith("SBC Model assigned as: 7800\n");
    }

    @Test
    void shouldListTheBoards() {
        Run run = Run.onRealClock("-m 7800 -e").succeeded();
        assertThat(run.out())
                .isEqualTo("Board 0: TSADC24\nBoard 1: TSADC16\nBoard 2: Not installed\nBoard 3: Not installed\n");
        assertThat(run.err()).isEqualTo("SBC Model assigned as: 7800\n");
    }

    @Test
    void shouldTakeOneHundredThousandSamples() {
        Run run = Run.onRealClock("-m 7800 -b 1 -s 0-3 -n 100000 -r 51500 -x 55S -B 100000" + ADC16_STEPS)
                .succeeded();
        assertSteps(run.channels(100_000), 2048, 0, 1, 2, 3);
        assertThat(run.err()).contains("at 51529.7907 Hz");
    }

    @Test
    void shouldSkipChannelsAndRunTooHighARateAtTheHighestThereIs() {
        Run run = Run.onRealClock("-m 7800 -b 1 -s 0,1,4-5 -n 100 -r 100000 -x 55S -B 10000 -o csv" + ADC16_STEPS)
                .succeeded();
        assertThat(run.out())
                .isEqualTo(block(0, "2048,") + block(1, "4096,") + block(4, "10240,") + block(5, "12288,"));
        assertThat(run.err()).containsPattern("warning: 100000 Hz is more than the board reaches .* 36697.2477 Hz");
    }

    private static String block(int channel, String sample) {
        return channel + ",\n" + (sample.repeat(10) + "\n").repeat(10);
    }

    @Test
    void shouldFallBackToTheRatedSpeedOnABoardThatIsNoFaster() {
        Run run = Run.of("--switches slow-converters -b 1 -s 0,1,4-5 -n 100 -r 100000 -x 55S" + ADC16_STEPS)
                .succeeded();
        assertSteps(run.channels(100), 2048, 0, 1, 4, 5);
        assertThat(run.err()).containsPattern("warning: 100000 Hz is more than this board reaches .* 33333.3333 Hz");
    }

    @Test
    void shouldKeepToTheBusBudget() {
        assertThat(Run.of("-b 0 -s 7 -n 1 -r 1e6 --bus.budget 80000")
                        .succeeded()
                        .err())
                .containsPattern("warning: .* bus.budget of 80000 .* 10000 Hz");
    }

    @Test
    void shouldHaveTheGuidesDefaults() {
        Run adc16 = Run.of("-b 1 -s 0" + ADC16_STEPS).succeeded();
        assertThat(adc16.out().lines()).hasSize(1001);
        assertSteps(adc16.channels(10_000), 4096, 0);
        assertThat(adc16.err()).contains("range 05S at 10000 Hz");
        assertThat(Run.of("-b 0 -s 0 -n 1").err()).contains("range 02VS");
    }

    @ParameterizedTest
    @CsvSource({"0-1,0", "1-2,0", "'3,4',2", "2-3,2", "7 - 8,6", "3,2", "0,0", "15-16,14"})
    void shouldReadAPairCountedEitherWayAndSayWhich(String pair, int first) {
        Run run = Run.of("-b 1 -n 3 -x 1010s -a " + pair + Run.staircase(1, 16, 0.3125))
                .succeeded();
        assertSteps(run.channels(3), 1024, first, first + 1);
        assertThat(run.err()).contains("channels " + first + " and " + (first + 1) + ", counted from 0");
    }

    @Test
    void shouldGiveTheSameDataWhenPolling() {
        String line = "-b 1 -s 1,0 -n 500 --signal '1:1 dc volts=1' --signal '1:0 dc volts=2'";
        assertThat(Run.of(line + " -p").succeeded().out())
                .isEqualTo(Run.of(line).out())
                .contains("13107", "26214");
    }

    // The guide has two columns, for two hosts. Its 3000 Hz for 12 channels looks like a slip, and is run all the same.
    @ParameterizedTest
    @CsvSource({
        "1,2,110000,108000", "1,4,55000,53000", "1,6,32000,32000", "1,8,25000,25000", "1,10,20000,20000",
        "1,12,16000,3000", "1,14,14500,14500", "1,16,12500,12500", "0,4,54000,50000", "0,8,26000,25000",
        "0,12,16000,16000", "0,16,12000,12000", "0,20,10000,10000", "0,24,8000,8000"
    })
    void shouldHoldEveryRateOfAppendixA(int board, int channels, int firstHz, int secondHz) {
        for (int rateHz : new int[] {firstHz, secondHz}) {
            Run run = Run.of("-b " + board + " -s 0-" + (channels - 1) + " -n 10000 -r " + rateHz
                            + Run.staircase(board, channels, 0.15625))
                    .succeeded();
            assertSteps(
                    run.channels(10_000),
                    board == 0 ? 128 : 2048,
                    IntStream.range(0, channels).toArray());
            assertThat(run.err()).doesNotContain("is more than");
        }
    }

    private static void assertSteps(Map<Integer, List<Integer>> data, int codesPerStep, int... channels) {
        assertThat(data.keySet().stream().mapToInt(Integer::intValue).toArray()).containsExactly(channels);
        data.forEach((channel, codes) -> assertThat(Set.copyOf(codes)).containsExactly((channel + 1) * codesPerStep));
    }
}
