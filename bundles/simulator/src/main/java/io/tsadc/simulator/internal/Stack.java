package io.tsadc.simulator.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Timing;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The four slots. */
public final class Stack {
    private static final int SLOTS = 4;

    private final @Nullable SimulatedBoard[] boards = new SimulatedBoard[SLOTS];

    public Stack(String bySlot, Set<Quirk> quirks, Timing timing) {
        String[] names = bySlot.toUpperCase(Locale.ROOT).split(",", -1);
        if (names.length > SLOTS) {
            throw TsadcException.badParameter(Text.quote(bySlot) + " names " + names.length + " slots: use at most 4");
        }
        for (int slot = 0; slot < names.length; slot++) {
            switch (names[slot].strip().replaceFirst("^TS-?", "")) {
                case "ADC16" -> boards[slot] = new SimulatedBoard(slot, Chip.LTC1859, quirks, timing);
                case "ADC24" -> boards[slot] = new SimulatedBoard(slot, Chip.AD7266, quirks, timing);
                case "", "-", "NONE" -> {}
                default ->
                    throw TsadcException.badParameter(
                            Text.quote(names[slot]) + " is not a board: use ADC16, ADC24 or none, with commas between");
            }
        }
    }

    public @Nullable SimulatedBoard find(int slot) {
        return slot >= 0 && slot < SLOTS ? boards[slot] : null;
    }

    public SimulatedBoard board(int slot) {
        SimulatedBoard board = find(slot);
        if (board == null) {
            throw TsadcException.badParameter("board " + slot + " is not simulated: use one of "
                    + fitted().boxed().toList() + ", or add it to the boards");
        }
        return board;
    }

    private IntStream fitted() {
        return IntStream.range(0, SLOTS).filter(slot -> boards[slot] != null);
    }

    public long fifoWordsRead() {
        return fitted().mapToLong(slot -> board(slot).fifo().wordsRead()).sum();
    }

    public long emptyFifoReads() {
        return fitted().mapToLong(slot -> board(slot).fifo().emptyReads()).sum();
    }
}
