package io.tsadc.simulator;

import io.tsadc.hal.BusCost;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.OpenBus;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Clock;
import io.tsadc.simulator.internal.FaultLines;
import io.tsadc.simulator.internal.Occurrences;
import io.tsadc.simulator.internal.SignalLines;
import io.tsadc.simulator.internal.SimulatedBoard;
import io.tsadc.simulator.internal.Stack;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A PC/104 bus with simulated boards. All methods may be called from any thread. Faulty descriptions of boards,
 * signals or faults are refused with a {@link TsadcException}.
 */
public final class Simulator implements OpenBus {
    private static final int FIRST_ADDRESS = 0x100;
    private static final int BYTES_PER_BOARD = 32;

    private final Clock clock;
    private final long originNanos;
    private final long cycleNanos;
    private final Calibration calibration;
    private final Stack stack;
    private final List<Occurrences> stalls = new CopyOnWriteArrayList<>();
    private final Object lock = new Object();
    private long reads;
    private long writes;
    private boolean closed;

    private Simulator(Builder builder) {
        clock = builder.clock;
        cycleNanos = builder.cycleNanos;
        calibration = builder.calibration;
        stack = new Stack(builder.boards, builder.quirks, builder.timing);
        originNanos = clock.nanos();
    }

    /** Starts with the vendor guide's stack, an ADC24 and an ADC16, with ideal timing on the machine's clock. */
    public static Builder builder() {
        return new Builder();
    }

    /** Collects what a simulator cannot change later. */
    public static final class Builder {
        private String boards = "ADC24,ADC16";
        private Set<Quirk> quirks = Set.of();
        private Timing timing = Timing.IDEAL;
        private Clock clock = Clock.system();
        private long cycleNanos;
        private Calibration calibration = Calibration.DEFAULT;

        private Builder() {}

        /** Sets the boards by slot, such as {@code ADC16,none,ADC24}. */
        public Builder boards(String bySlot) {
            boards = bySlot;
            return this;
        }

        public Builder quirks(Set<Quirk> switchedOn) {
            quirks = Set.copyOf(switchedOn);
            return this;
        }

        public Builder timing(Timing whenFull) {
            timing = whenFull;
            return this;
        }

        /** Runs on a virtual clock, which each bus cycle moves on by the time given. */
        public Builder virtual(VirtualClock virtualClock, long nanosPerCycle) {
            clock = virtualClock;
            cycleNanos = nanosPerCycle;
            return this;
        }

        /** Sets what the driver is told to assume. The boards themselves follow the quirks. */
        public Builder calibration(Calibration assumed) {
            calibration = assumed;
            return this;
        }

        public Simulator build() {
            return new Simulator(this);
        }
    }

    /**
     * Sets the inputs that the text names, one a line, such as {@code 1:0 sine hz=50 volts=2}. Lines for the same
     * input add up. If any line is faulty, nothing changes.
     */
    public Simulator setSignals(String lines) {
        LongConsumer connect = SignalLines.parse(lines, stack);
        synchronized (lock) {
            connect.accept(elapsedNanos());
        }
        return this;
    }

    public Simulator setSignal(int board, int channel, Signal signal) {
        synchronized (lock) {
            stack.board(board).inputs().connect(channel, signal, false);
        }
        return this;
    }

    /** Schedules faults, one a line, such as {@code 1 vanish at=5 for=2}. Their times count from now. */
    public Simulator addFaults(String lines) {
        synchronized (lock) {
            FaultLines.parse(lines, elapsedNanos(), stack, stalls).run();
        }
        return this;
    }

    /** Returns what a voltmeter would show at an ADC16's DAC. */
    public double dacVolts(int board, int dac) {
        synchronized (lock) {
            return stack.board(board).extras().dacVolts(dac);
        }
    }

    /** Returns true while a board is scanning. */
    public boolean scanning(int board) {
        synchronized (lock) {
            return stack.board(board).scanning(elapsedNanos());
        }
    }

    /**
     * Bus cycles so far.
     *
     * @param emptyFifoReads reads of an empty FIFO, which a driver must never make
     */
    public record Cycles(long reads, long writes, long fifoWords, long emptyFifoReads) {}

    public Cycles cycles() {
        synchronized (lock) {
            return new Cycles(reads, writes, stack.fifoWordsRead(), stack.emptyFifoReads());
        }
    }

    @Override
    public int read8(int address) {
        return read(address, false) & 0xFF;
    }

    @Override
    public int read16(int address) {
        return read(address, true);
    }

    @Override
    public void write8(int address, int value) {
        write(address, false, value & 0xFF);
    }

    @Override
    public void write16(int address, int value) {
        write(address, true, value & 0xFFFF);
    }

    private int read(int address, boolean wide) {
        spendCycleTime();
        synchronized (lock) {
            SimulatedBoard board = boardAt(address);
            reads++;
            return board == null ? 0xFFFF : board.read(elapsedNanos(), address % BYTES_PER_BOARD, wide);
        }
    }

    private void write(int address, boolean wide, int value) {
        spendCycleTime();
        synchronized (lock) {
            SimulatedBoard board = boardAt(address);
            writes++;
            if (board != null) {
                board.write(elapsedNanos(), address % BYTES_PER_BOARD, wide, value);
            }
        }
    }

    private @Nullable SimulatedBoard boardAt(int address) {
        if (closed) {
            throw new TsadcException(ErrorCode.NO_BUS, "the simulator has been closed");
        }
        return stack.find(Math.floorDiv(address - FIRST_ADDRESS, BYTES_PER_BOARD));
    }

    private void spendCycleTime() {
        long nanos = cycleNanos;
        for (int i = 0; i < stalls.size(); i++) {
            nanos = Math.max(nanos, stalls.get(i).nanosLeft(elapsedNanos()));
        }
        if (clock instanceof VirtualClock virtual) {
            virtual.stallNanos(nanos);
        } else if (nanos > 0) {
            clock.sleepNanos(nanos);
        }
    }

    private long elapsedNanos() {
        return clock.nanos() - originNanos;
    }

    @Override
    public Source source() {
        return Source.SIMULATOR;
    }

    @Override
    public String description() {
        return "the simulator";
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Calibration calibration() {
        return calibration;
    }

    @Override
    public BusCost cost() {
        return new BusCost((double) cycleNanos, 2.0 * cycleNanos);
    }

    @Override
    public boolean replays(int slot, int channel) {
        synchronized (lock) {
            SimulatedBoard board = stack.find(slot);
            return board != null && board.inputs().replays(channel);
        }
    }

    @Override
    public void close() {
        synchronized (lock) {
            closed = true;
        }
    }
}
