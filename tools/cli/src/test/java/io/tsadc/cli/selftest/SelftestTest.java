package io.tsadc.cli.selftest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.cli.Tsadc;
import io.tsadc.hal.config.Settings;
import io.tsadc.simulator.Quirk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class SelftestTest {
    private static final Map<Quirk, String> SIGNS = Map.ofEntries(
            Map.entry(Quirk.PER_GROUP_PACING, "per group"),
            Map.entry(Quirk.LATE_FIRST_SCAN, "one period after the start"),
            Map.entry(Quirk.CONFIG_EMPTIES_FIFO, "empties the FIFO"),
            Map.entry(Quirk.GROUP_BITS_READ_ZERO, "only part of the configuration"),
            Map.entry(Quirk.JUNK_HIGH_BITS, "not zero"),
            Map.entry(Quirk.LATE_LAST_GROUP, "one more group"),
            Map.entry(Quirk.STALE_FIRST_PAIR, "first pair is stale"),
            Map.entry(Quirk.SLOW_CONVERTERS, "no faster than rated"),
            Map.entry(Quirk.REVERSED_QUADS, "[3, 2, 1, 0, 7, 6"),
            Map.entry(Quirk.NO_JP3, "need JP3"),
            Map.entry(Quirk.NARROW_HOST, "although JP3"),
            Map.entry(Quirk.OFFSET_BINARY, "adc16.coding=offset-binary"),
            Map.entry(Quirk.FULLY_DIFFERENTIAL, "adc24.differential=full"),
            Map.entry(Quirk.LOW_ADC24_REFERENCE, "adc24.reference.volts=2.048"),
            Map.entry(Quirk.HIGH_DAC_REFERENCE, "dac.reference.volts=3.3"),
            Map.entry(Quirk.RUN_BIT_READS_ZERO, "reads as 0 until the edge"),
            Map.entry(Quirk.RUN_BIT_STARTS, "starts the board at once"));

    private record Run(int status, String out, String err) {
        List<Quirk> quirksSeen() {
            return Arrays.stream(Quirk.values())
                    .filter(quirk -> out.contains(SIGNS.get(quirk)))
                    .toList();
        }
    }

    private static Run run(InputStream answers, String line) {
        CommandLine tsadc = Tsadc.commandLine();
        tsadc.getSubcommands().get("selftest").<SelftestCommand>getCommand().redirect(answers);
        var out = new StringWriter();
        var err = new StringWriter();
        int status = tsadc.setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(("selftest --sim --timing virtual " + line).split(" "));
        return new Run(status, out.toString(), err.toString());
    }

    private static Run run(String answers, String line) {
        return run(new ByteArrayInputStream(answers.getBytes(UTF_8)), line);
    }

    @Test
    void shouldPassBoardsThatAreAsAssumed() {
        Run run = run("y\n".repeat(9), "");
        assertThat(run.status).as(run.out).isZero();
        assertThat(run.quirksSeen()).isEmpty();
        assertThat(run.out)
                .contains(
                        "0: ADC24, 1: ADC16, 2: none",
                        "JP1, JP3",
                        "1.00 us with 16",
                        "gave 100.0 scans/s",
                        "adc16.pair.us=9.00",
                        "arms the board, and reads as 1",
                        "the edge started the board",
                        "input 6 (AD3-1 in the manual)")
                .contains(
                        "20833 Hz on 24 channels (499992 words/s) held for 7 s",
                        "13750 Hz on 16 channels",
                        "input 6 is channel 6")
                .doesNotContain("skipped");
    }

    @ParameterizedTest
    @EnumSource
    void shouldTellEachSwitchFromAllOthers(Quirk quirk) {
        Run run = run("", "--yes --bus.budget 8000 --switches " + Settings.labelOf(quirk));
        assertThat(run.quirksSeen()).as(run.out).containsExactly(quirk);
        assertThat(run.out).doesNotContain("PROBLEM");
    }

    @Test
    void shouldSeeAllSwitchesAtOnce() {
        List<Quirk> quirks = Arrays.stream(Quirk.values())
                .filter(quirk -> quirk != Quirk.NARROW_HOST && quirk != Quirk.RUN_BIT_STARTS)
                .toList();
        Run run = run(
                "", "--yes --switches " + quirks.stream().map(Settings::labelOf).collect(Collectors.joining(",")));
        assertThat(run.quirksSeen()).as(run.out).isEqualTo(quirks);
    }

    @ParameterizedTest
    @CsvSource({"offset-binary", "fully-differential", "low-adc24-reference", "high-dac-reference"})
    void shouldPassOnceTheSettingThatItNamesIsMade(String quirk) {
        Run first = run("", "--yes --bus.budget 8000 --switches " + quirk);
        assertThat(first.status).isEqualTo(1);
        String options = first.out
                .lines()
                .filter(line -> line.contains(" in TS-ADC "))
                .map(line -> " --" + line.strip().split(" ")[0])
                .collect(Collectors.joining());
        Run second = run("", "--yes --bus.budget 8000 --switches " + quirk + options);
        assertThat(second.status).as(second.out).isZero();
    }

    @Test
    void shouldUndoASettingThatIsWrong() {
        assertThat(run(
                                "",
                                "--yes --bus.budget 8000 --adc16.coding=offset-binary"
                                        + " --adc24.differential=full --dac.reference.volts=3.3")
                        .out)
                .contains(
                        "adc16.coding=twos-complement", "adc24.differential=alternating", "dac.reference.volts=2.500");
    }

    @Test
    void shouldMoveNoOutputUnaskedAndSetTheDacBack() {
        String line = "--trace --boards ADC16 --bus.budget 2000";
        String outputWrite = "W\\d+ 0x1(0e|0f|18|19) .*";
        Run declined = run("y\ny\ny\nn\n", line);
        assertThat(declined.err.lines()).isNotEmpty().noneMatch(cycle -> cycle.matches(outputWrite));
        assertThat(declined.out).contains("Not confirmed: DAC full scale, external trigger.");
        assertThat(run("n\nn\nn\ny\n", line).err.lines().filter(cycle -> cycle.matches(outputWrite)))
                .containsExactly("W16 0x10e 0x0fff", "W8 0x10f 0x0f", "W16 0x10e 0x0000", "W8 0x10f 0x00");
    }

    @Test
    void shouldNotHangOnAnInputThatStaysSilent() throws IOException {
        try (var nobody = new PipedOutputStream()) {
            Run run = run(new PipedInputStream(nobody), "--bus.budget 2000");
            assertThat(run.status).isZero();
            assertThat(run.out).contains("(no answer)", "Not confirmed");
        }
    }

    @Test
    void shouldReportAnEmptyStack() {
        Run run = run("", "--boards none");
        assertThat(run.status).isEqualTo(1);
        assertThat(run.out).contains("PROBLEM: none answers");
    }
}
