package io.tsadc.cli.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.VirtualClock;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boards for each reading of the manual's "by the run bit or by the edge". */
class TriggerCheckTest {
    private static final int CONFIG_ADDRESS = 0x102;
    private static final int RUN = 0x001;
    private static final int BIT_9 = 0x200;

    @Test
    void shouldFindThatOnlyTheDriversBitsArmTheBoard() {
        assertThat(report(word -> word))
                .containsSubsequence("the edge started", "alone:  the board stays still", "bit:  the board stays still")
                .doesNotContain("WARNING");
    }

    @ParameterizedTest
    @CsvSource({"0x200, bit 9 alone, neither bit", "0, neither bit, bit 9 alone"})
    void shouldFindTheStateOfBit9ThatArmsTheBoardWithTheRunBitClear(int arming, String found, String other) {
        // The simulator waits under both bits, and starts at once under the run bit alone.
        String report = report(word -> (word & (RUN | BIT_9)) == arming ? word | RUN | BIT_9 : word & ~BIT_9);

        assertThat(report)
                .contains("does not wait for it with the run bit set")
                .contains(found + ":  WARNING: an edge starts the board", other + ":  the board stays still");
    }

    /** Runs the guided step on an ADC16 that reads each configuration word as this function says. */
    private static String report(IntUnaryOperator reading) {
        Simulator simulator = Simulator.builder()
                .boards("ADC16")
                .virtual(new VirtualClock(), 1000)
                .build();
        Bus bus = (Bus) Proxy.newProxyInstance(
                Bus.class.getClassLoader(), new Class<?>[] {Bus.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("write16") && arguments[0].equals(CONFIG_ADDRESS)) {
                        arguments[1] = reading.applyAsInt((int) arguments[1]);
                    }
                    return method.invoke(simulator, arguments);
                });
        var text = new StringWriter();
        var out = new PrintWriter(text);
        var dialogue = new Dialogue(InputStream.nullInputStream(), out, false, true);
        new TriggerCheck(bus, new Probe(bus, Board.probeAll(bus).get(0)), new Report(out))
                .edge(dialogue, new ScriptedOwner(simulator, dialogue));
        return text.toString();
    }
}
