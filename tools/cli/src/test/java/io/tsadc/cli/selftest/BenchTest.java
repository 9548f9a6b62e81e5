package io.tsadc.cli.selftest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.Calibration;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A person who types the readings, at boards that may be miswired or broken. */
class BenchTest {
    private static String run(String boards, String signals, String faults, String typed) {
        return run(boards, signals, faults, typed, 1000, Calibration.DEFAULT);
    }

    private static String run(
            String boards, String signals, String faults, String typed, int cycleNanos, Calibration assumed) {
        Simulator simulator = Simulator.builder()
                .boards(boards)
                .timing(Timing.STRICT)
                .virtual(new VirtualClock(), cycleNanos)
                .calibration(assumed)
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
                "ADC16 | 0:din0 level       | n;n;n;n;y;y | PROBLEM: the edge did not start the board",
                "ADC16 | 0:din0 level       | n;n;n;n;y;y;y | bit 9 alone:  counter 0 saw no edge",
                "ADC16 | 0:din0 level       | n;n;n;n;y;n | external trigger:   skipped",
                "ADC16 | 0:din0 pulses hz=1e5 | n | run bit:  digital input 0 has pulses",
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
        // The FIFO must hold a stall of 5 ms on top of a quarter: some 384 words, or 76,800 a second.
        // Half of that is advised.
        assertThat(run("ADC24", "", "stall for=0.005 every=0.1003", ""))
                .containsPattern("bus.budget=(3\\d|4[01])000 in TS-ADC control");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADC16", "ADC24"})
    void shouldAdviseABudgetThatLeavesMostOfTheCoreOnASlowBus(String board) {
        // At 4 us a word, 100,000 words a second take 40 % of a core.
        assertThat(run(board, "", "", "", 4000, Calibration.DEFAULT))
                .contains("a FIFO word takes 4.00 us")
                .containsPattern("bus.budget=[789]\\d000 in TS-ADC control");
    }

    @ParameterizedTest
    @CsvSource({"9.5, 'not 9.5: set adc16.pair.us=9.00'", "9.02, as adc16.pair.us says"})
    void shouldHoldTheTimeAPairAgainstItsSetting(double micros, String finding) {
        assertThat(run("ADC16", "", "", "n", 1000, new Calibration(false, false, 2.5, 2.5, micros)))
                .contains(finding);
    }
}
