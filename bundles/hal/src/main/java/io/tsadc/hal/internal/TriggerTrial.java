package io.tsadc.hal.internal;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Pacing;

/**
 * Finds whether a board waits for its external trigger. The manual leaves open whether the run bit then arms the board
 * or starts it, and the words look the same either way.
 */
public final class TriggerTrial {
    private static final int TRIES = 16;
    // A period of 10 us, and time for a first scan that comes a period late.
    private static final int DIVIDER = 320;
    private static final long WAIT_NANOS = 50_000;
    private static final long PAUSE_STEP_NANOS = 17_000;

    private final Bus bus;
    private final int slot;
    private final Pacing pacing;
    private final Registers registers;

    public TriggerTrial(Bus bus, BoardInfo board, Pacing pacing) {
        this.bus = bus;
        this.slot = board.slot();
        this.pacing = pacing;
        this.registers = new Registers(bus, slot, board.wideCycles());
    }

    /** Takes a board that is configured and empty, and leaves it so. */
    public boolean waits() {
        registers.writeDivider(DIVIDER);
        boolean waited = false;
        // A real edge may come during a try, so only words in every one of them count against the board.
        for (int i = 0; i < TRIES && !waited; i++) {
            registers.writeConfig(pacing.configWord() | Registers.RUN | Registers.EXTERNAL_TRIGGER);
            bus.clock().sleepNanos(WAIT_NANOS);
            waited = Registers.count(registers.readStatus()) == 0;
            registers.writeConfig(pacing.configWord());
            // The pauses differ, so that the tries cannot keep step with regular pulses.
            bus.clock().sleepNanos(Registers.SETTLE_NANOS + i * PAUSE_STEP_NANOS);
            if (!registers.flush()) {
                throw registers.flushFailure().failure(slot);
            }
        }
        registers.writeDivider(pacing.divider());
        registers.writeConfig(pacing.configWord());
        return waited;
    }
}
