package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Board;
import io.tsadc.simulator.Simulator;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;

/** A signal whose codes tell their channel and, modulo 8 ms, the true time of their conversion. */
final class Stamps {
    static final int CHANNELS = 8;

    private static final int TICKS = 128;
    private static final double TICK_HZ = 16_000;
    private static final long HOUR_MICROS = 3_600_000_000L;

    private Stamps() {}

    /** Wires all boards for their default range, 0 to 5 V. The simulator must have been built just now. */
    static void wire(Simulator simulator, double builtSeconds) {
        for (int board = 0; board < Board.SLOTS; board++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                int tag = board * CHANNELS + channel;
                simulator.setSignal(board, channel, (seconds, scan, period) -> {
                    long tick = (long) ((builtSeconds + seconds) * TICK_HZ);
                    return (tick % TICKS * 32 + tag) * 5.0 / 4096;
                });
            }
        }
    }

    /**
     * Checks that each sample is of its channel, one period after the one before, and taken when its message says.
     *
     * @param periodsOff how far the time may be off, since a poll shows only that a whole frame is there
     */
    static void check(Waveform waveform, double periodsOff) {
        Window window = waveform.window();
        double ticksPerFrame = TICK_HZ / window.rateHz();
        // The campaign steps the wall clock by whole hours, and lasts less than one.
        double startTick = Math.floorMod(window.startUs(), HOUR_MICROS) * TICK_HZ / 1e6;
        int shift = waveform.channel().bits() - 12;
        int firstTick = (waveform.codes()[0] & 0xFFFF) >> shift >> 5;
        assertThat(Math.abs(Math.IEEEremainder(firstTick - startTick, TICKS)))
                .as("time of %s", window)
                .isLessThan(3 + periodsOff * ticksPerFrame);
        for (int i = 0; i < window.samples(); i++) {
            int code = (waveform.codes()[i] & 0xFFFF) >> shift;
            boolean ownChannel =
                    code % 32 == window.board() * CHANNELS + waveform.channel().number();
            boolean ownIndex = Math.abs(Math.IEEEremainder(code / 32 - firstTick - i * ticksPerFrame, TICKS)) <= 1;
            if (!ownChannel || !ownIndex) {
                throw new AssertionError("sample " + i + " of " + waveform.channel() + " in " + window + " is " + code);
            }
        }
    }
}
