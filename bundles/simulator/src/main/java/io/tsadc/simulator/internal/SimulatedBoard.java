package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Timing;
import java.util.EnumSet;
import java.util.Set;

/** One board's 32 bytes of registers. */
public final class SimulatedBoard {
    private static final int PLD_REVISION = 5;

    private final Chip chip;
    private final int idWord;
    private final boolean losesHighByte;
    private final Fifo fifo = new Fifo();
    private final AnalogInputs inputs;
    private final Extras extras;
    private final Sequencer sequencer;
    private final Fault vanish = new Fault();
    private final Fault stuck = new Fault();
    private final Fault slip = new Fault();
    private int configHighByte;
    private int divider;
    private int interruptEnable;

    SimulatedBoard(int slot, Chip chip, Set<Quirk> switchedOn, Timing timing) {
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        quirks.addAll(switchedOn);
        this.chip = chip;
        this.idWord = (quirks.contains(Quirk.NO_JP3) ? 0 : 0x4000) | slot << 12 | PLD_REVISION << 8 | chip.boardId;
        this.losesHighByte = quirks.contains(Quirk.NO_JP3) || quirks.contains(Quirk.NARROW_HOST);
        this.inputs = new AnalogInputs(chip.inputs);
        this.extras = new Extras(quirks);
        this.sequencer = new Sequencer(chip, quirks, timing, fifo, inputs);
    }

    public int read(long nanos, int offset, boolean wide) {
        if (!advanceTo(nanos)) {
            return 0xFFFF;
        }
        if (wide) {
            int word = offset == 0x0A ? fifo.remove() : register(nanos, offset);
            return losesHighByte ? word | 0xFF00 : word;
        }
        return switch (offset) {
            case 0x1A -> fifo.peek() & 0xFF;
            case 0x1B -> fifo.remove() >> 8;
            default -> register(nanos, offset & ~1) >> (offset % 2 * 8) & 0xFF;
        };
    }

    private int register(long nanos, int offset) {
        boolean hasExtras = chip == Chip.LTC1859;
        return switch (offset) {
            case 0x00 -> idWord;
            case 0x02 -> sequencer.readConfig(nanos);
            case 0x08 -> fifo.count() << 6 | fifo.nextChannel() << 1 | interruptEnable;
            case 0x10, 0x12, 0x14, 0x16 -> hasExtras ? extras.readCounter((offset - 0x10) / 2, nanos) : 0;
            case 0x18 -> hasExtras ? extras.readDio(nanos) : 0;
            default -> 0;
        };
    }

    public void write(long nanos, int offset, boolean wide, int value) {
        if (!advanceTo(nanos)) {
            return;
        }
        // Only a byte cycle to 0x0F updates a DAC.
        if (wide && offset != 0x0E) {
            writeByte(nanos, offset + 1, losesHighByte ? 0xFF : value >> 8);
        }
        writeByte(nanos, offset, value & 0xFF);
    }

    private void writeByte(long nanos, int offset, int value) {
        switch (offset) {
            case 0x02 ->
                sequencer.writeConfig(nanos, configHighByte << 8 | value, divider, extras.nextTriggerNanos(nanos));
            case 0x03 -> configHighByte = value;
            case 0x04 -> divider = (divider & 0x00FFFF) | value << 16;
            case 0x06 -> divider = (divider & 0xFFFF00) | value;
            case 0x07 -> divider = (divider & 0xFF00FF) | value << 8;
            case 0x08 -> interruptEnable = value & 1;
            case 0x0E -> extras.latchDac(value);
            case 0x0F -> extras.updateDac(value);
            case 0x18 -> extras.writeDio(value);
            default -> {}
        }
    }

    /** Returns false while the board is off the bus. It comes back as after power-on. */
    private boolean advanceTo(long nanos) {
        if (vanish.struck(nanos)) {
            sequencer.powerOn();
            extras.powerOn(nanos);
            configHighByte = 0;
            divider = 0;
        }
        if (stuck.struck(nanos) || stuck.holds(nanos)) {
            sequencer.hang();
        }
        if (slip.struck(nanos) && sequencer.running()) {
            sequencer.loseNextWord();
        }
        sequencer.advanceTo(nanos);
        return !vanish.holds(nanos);
    }

    public boolean scanning(long nanos) {
        return advanceTo(nanos) && sequencer.running();
    }

    void connect(long nanos, int input, DigitalInput signal) {
        extras.connect(nanos, input, signal);
        sequencer.moveTrigger(nanos, divider, extras.nextTriggerNanos(nanos));
    }

    public AnalogInputs inputs() {
        return inputs;
    }

    public Extras extras() {
        requireExtras();
        return extras;
    }

    void requireExtras() {
        if (chip != Chip.LTC1859) {
            throw TsadcException.badParameter("an ADC24 has no DACs or digital inputs: use an ADC16");
        }
    }

    Fifo fifo() {
        return fifo;
    }

    Sequencer sequencer() {
        return sequencer;
    }

    Fault vanish() {
        return vanish;
    }

    Fault stuck() {
        return stuck;
    }

    Fault slip() {
        return slip;
    }
}
