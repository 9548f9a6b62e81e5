package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Board;
import io.tsadc.simulator.Simulator;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;

/**
 * Signals whose codes tell their channel and, modulo 8 ms, the true time of their conversion. A filter would smear
 * those, so filtered jobs get a slow sine, beneath a tone that they must remove.
 */
final class Stamps {
    static final int CHANNELS = 8;

    private static final int TICKS = 128;
    private static final double TICK_HZ = 16_000;
    private static final int FILTERED_CHANNEL = 8;
    private static final double SLOW_HZ = 7.3;
    private static final double ALIAS_HZ = 900;

    private Stamps() {}

    /** Wires all boards for their default range, 0 to 5 V. The simulator must have been built just now. */
    static void wire(Simulator simulator, double builtSeconds) {
        for (int board = 0; board < Board.SLOTS; board++) {
            simulator.setSignal(
                    board,
                    FILTERED_CHANNEL,
                    (seconds, scan, period) ->
                            slowVolts(builtSeconds + seconds) + 0.5 * Math.sin(2 * Math.PI * ALIAS_HZ * seconds));
            for (int channel = 0; channel < CHANNELS; channel++) {
                int tag = board * CHANNELS + channel;
                simulator.setSignal(board, channel, (seconds, scan, period) -> {
                    long tick = (long) ((builtSeconds + seconds) * TICK_HZ);
                    return (tick % TICKS * 32 + tag) * 5.0 / 4096;
                });
            }
        }
    }

    private static double slowVolts(double seconds) {
        return 2.5 + Math.sin(2 * Math.PI * SLOW_HZ * seconds);
    }

    /**
     * Checks that each sample is of its channel, one period after the one before, and taken when its message says.
     *
     * @param startSeconds the monotonic time that its message stands for
     * @param periodsOff how far the time may be off, since a poll shows only that a whole frame is there
     */
    static void check(Waveform waveform, double startSeconds, double periodsOff) {
        Window window = waveform.window();
        double firstSeconds = startSeconds + waveform.channel().delayUs() / 1e6;
        if (waveform.channel().number() == FILTERED_CHANNEL) {
            checkFiltered(waveform, firstSeconds, periodsOff);
            return;
        }
        double ticksPerFrame = TICK_HZ / window.rateHz();
        double startTick = firstSeconds * TICK_HZ;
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

    private static void checkFiltered(Waveform waveform, double firstSeconds, double periodsOff) {
        // What the sine moves in that many of the slowest scan's periods, and the converter's own step.
        double toleranceVolts = 2 * Math.PI * SLOW_HZ * (periodsOff + 0.5) / 2000 + 0.003;
        for (int i = 0; i < waveform.window().samples(); i++) {
            double expected = slowVolts(firstSeconds + i / waveform.window().rateHz());
            if (Math.abs(waveform.value(i) - expected) > toleranceVolts) {
                throw new AssertionError(
                        "sample " + i + " of " + waveform.window() + " is " + waveform.value(i) + ", not " + expected);
            }
        }
    }
}
