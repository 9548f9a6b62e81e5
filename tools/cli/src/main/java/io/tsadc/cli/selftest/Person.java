package io.tsadc.cli.selftest;

import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.OptionalDouble;

/** Someone beside the board. */
record Person(Dialogue dialogue) implements Owner {
    @Override
    public OptionalDouble apply(int board, List<Integer> channels, double volts, String pins) {
        dialogue.tell("Apply about " + Text.number(volts) + " V " + pins + ", and nothing to the other inputs.");
        // Within every range that the steps use, even if the reference is a fifth lower than assumed.
        return volts < 0
                ? dialogue.volts("Volts on the meter, with their sign:", -2, -0.5)
                : dialogue.volts("Volts on the meter:", 0.5, 2);
    }

    @Override
    public OptionalDouble measureDac(int board, int dac) {
        return dialogue.volts("Volts on the meter, from DAC " + dac + " to ground:", 0, 10);
    }

    @Override
    public boolean giveEdge(int board) {
        return dialogue.confirms("Take digital input 0 high, and then low. Is that done?");
    }
}
