package io.tsadc.cli.selftest;

import io.tsadc.hal.config.Text;
import io.tsadc.simulator.Simulator;
import java.util.List;
import java.util.OptionalDouble;

/** Does at a simulator's pins what a person does at a board's. */
final class ScriptedOwner implements Owner {
    private final Simulator simulator;
    private final Dialogue dialogue;
    private Runnable disconnect = () -> {};

    ScriptedOwner(Simulator simulator, Dialogue dialogue) {
        this.simulator = simulator;
        this.dialogue = dialogue;
    }

    @Override
    public OptionalDouble apply(int board, List<Integer> channels, double volts, String pins) {
        disconnect.run();
        connect(board, channels, volts);
        disconnect = () -> connect(board, channels, 0);
        dialogue.tell("A simulated owner applies " + Text.number(volts) + " V " + pins + ".");
        return OptionalDouble.of(volts);
    }

    private void connect(int board, List<Integer> channels, double volts) {
        channels.forEach(channel -> simulator.setSignal(board, channel, (seconds, scan, scanSeconds) -> volts));
    }

    @Override
    public OptionalDouble measureDac(int board, int dac) {
        double volts = simulator.dacVolts(board, dac);
        dialogue.tell("A simulated owner measures " + Report.decimal(volts, 4) + " V at DAC " + dac + ".");
        return OptionalDouble.of(volts);
    }

    @Override
    public boolean giveEdge(int board) {
        simulator.setSignals(board + ":din0 pulses hz=1000");
        simulator.clock().sleepNanos(2 * Probe.MILLISECOND);
        simulator.setSignals(board + ":din0 level high=false");
        dialogue.tell("A simulated owner takes digital input 0 from high to low.");
        return true;
    }
}
