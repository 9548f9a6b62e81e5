package io.tsadc.cli.selftest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.acquisition.Engine;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A person who types the readings, at boards that may be miswired or broken. */
class BenchTest {
    private static String run(String boards, String signals, String faults, String typed) {
        Simulator simulator = Simulator.builder()
                .boards(boards)
                .timing(Timing.STRICT)
                .virtual(new VirtualClock(), 1000)
                .build()
                .setSignals(signals)
                .addFaults(faults);
        var text = new StringWriter();
        var out = new PrintWriter(text);
        var dialogue =
                new Dialogue(new ByteArrayInputStream(typed.replace(';', '\n').getBytes(UTF_8)), out, false, false);
        var report = new Report(out);
        try (Engine engine = Engine.on(simulator)) {
            engine.setBusBudget(typed.isEmpty() ? Engine.DEFAULT_BUDGET_WORDS_PER_SECOND : 8000);
            Selftest.run(simulator, engine, dialogue, new Person(dialogue), report);
        }
        report.conclude();
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ADC16 | 0:1 dc volts=1.52  | 'Y\r;1,52 V\r' | input 1 is channel 1",
                "ADC16 | 0:1 dc volts=1.52  | y;much;15;1.52 | input 1 is channel 1",
                "ADC16 | 0:1 dc volts=1.52  | y;;n;n;n | Not confirmed: channel order",
                "ADC16 | 0:8 dc volts=1.5   | y;1.5 | PROBLEM: input 1 shows on channel 8",
                "ADC16 | 0:1 dc volts=0     | y;1.5 | PROBLEM: no channel shows",
                "ADC16 | 0:0 dc volts=-1.49 noise=0.01 | n;n;y;-1.5 | twos-complement, as assumed",
                "ADC16 | 0:0 dc volts=1.5   | n;n;y;-1.5 | fits neither coding",
                "ADC16 | 0:0 dc volts=0     | n;n;n;y;4.095 | dac.reference.volts=4.096",
                "ADC16 | 0:0 dc volts=0     | n;n;n;y;0 | PROBLEM: this would mean a reference outside",
                "ADC24 | 0:0 dc volts=0     | n;n;y;1.5 | PROBLEM: this would mean a reference outside",
                "ADC24 | 0:0 dc volts=0     | n;n;n;y;1.5 | neither 1 nor 2"
            })
    void shouldJudgeWhatIsTyped(String board, String signal, String typed, String finding) {
        assertThat(run(board, signal, "", typed)).contains(finding);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 stuck | is stuck",
                "0 vanish at=0.3 | stopped answering",
                "0 clock ppm=-100000 | gave 90.0 scans/s"
            })
    void shouldNameAFaultAndGoOnToTheNextBoard(String fault, String finding) {
        assertThat(run("ADC16,ADC16", "", fault, ""))
                .containsSubsequence("Board 0", finding, "Board 1", "13750 Hz", "Result", finding);
    }

    @Test
    void shouldLeaveAMeasurementOpenThatStallsAlwaysSpoil() {
        assertThat(run("ADC16", "", "stall for=0.0025 every=0.003", "n"))
                .contains("no clear result")
                .containsPattern("Not confirmed: .*converters");
    }

    @Test
    void shouldFindTheRateThatAStallingHostHolds() {
        // The FIFO must hold a stall of 5 ms on top of a quarter: at most 384 words, or 76,800 a second.
        assertThat(run("ADC24", "", "stall for=0.005 every=0.1003", ""))
                .containsPattern("bus.budget=[678]\\d{4} in io.tsadc.Control");
    }
}
