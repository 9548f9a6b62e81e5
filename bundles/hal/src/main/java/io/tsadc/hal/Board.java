package io.tsadc.hal;

import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.internal.Registers;
import io.tsadc.hal.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The register driver for one TS-ADC16 or TS-ADC24. Arguments are checked before any register is written, and every
 * failure is a {@link TsadcException}.
 *
 * <p>The inputs, counters, output and DACs may be used from any thread, also during a scan. Only one thread at a time
 * may use the scan methods; the acquisition engine sees to that.
 */
public final class Board {
    public static final int SLOTS = 4;
    public static final int FIFO_WORDS = Registers.FIFO_WORDS;
    /** The ADC16 has this many DACs, inputs and counters. */
    public static final int EXTRAS = 4;

    private static final int OUTPUT_BIT = 0x10;
    private static final long DAC_SETTLE_NANOS = 10_000;
    private static final int STALE_SCAN_DIVIDER = 3200;
    // That divider's period, and eight pairs.
    private static final long STALE_SCAN_NANOS = 200_000;
    private static final Object DAC_LOCK = new Object();

    private final Bus bus;
    private final BoardInfo info;
    private final Registers registers;

    private Board(Bus bus, BoardInfo info) {
        this.bus = bus;
        this.info = info;
        this.registers = new Registers(bus, info.slot(), info.wideCycles());
    }

    /** Looks at all four slots, and writes nothing. */
    public static List<Board> probeAll(Bus bus) {
        return IntStream.range(0, SLOTS)
                .mapToObj(slot -> probe(bus, slot))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Looks at one slot, and writes nothing. Another kind of card counts as no board. */
    public static Optional<Board> probe(Bus bus, int slot) {
        int address = Registers.addressOf(checkSlot(slot));
        int id = bus.read8(address);
        return BoardModel.withId(id).map(model -> {
            int high = bus.read8(address + 1);
            List<Integer> jumpers = IntStream.rangeClosed(1, 4)
                    .filter(jumper -> (high >> (3 + jumper) & 1) != 0)
                    .boxed()
                    .toList();
            boolean wide = jumpers.contains(3) && bus.read16(address) == (high << 8 | id);
            return new Board(bus, new BoardInfo(slot, model, high & 0x0F, jumpers, wide));
        });
    }

    /** Returns the board in a slot, or fails with {@link ErrorCode#EMPTY_SLOT} and names the boards there are. */
    public static Board at(Bus bus, int slot) {
        return probe(bus, slot).orElseThrow(() -> {
            String others = probeAll(bus).stream()
                    .map(board -> board.info.slot() + " (" + board.info.model() + ")")
                    .collect(Collectors.joining(" or "));
            return new TsadcException(
                    ErrorCode.EMPTY_SLOT,
                    "board " + slot + " is not installed: check its seating and jumpers JP1 and JP2"
                            + (others.isEmpty() ? "" : ", or use board " + others));
        });
    }

    /** Returns the slot if there can be such a board. */
    public static int checkSlot(int slot) {
        if (slot < 0 || slot >= SLOTS) {
            throw new TsadcException(ErrorCode.BAD_BOARD, "board " + slot + " does not exist: use 0 to 3");
        }
        return slot;
    }

    public BoardInfo info() {
        return info;
    }

    /** Takes a board in any state to stopped, empty and ready for a scan, in the order that the vendor uses. */
    public void configure(Pacing pacing) {
        pacing.range().requireOn(info.model());
        stop();
        registers.writeConfig(Registers.RUN);
        stopAndEmpty(pacing.configWord());
        registers.writeDivider(pacing.divider());
        registers.writeConfig(pacing.configWord());
    }

    /** Makes one scan on a configured ADC16 and drops it: its converters answer one conversion late. */
    public void dropStaleScan(Pacing pacing) {
        if (info.model() == BoardModel.ADC16) {
            // The first scan may come a whole period after the start, so the period is made short.
            registers.writeDivider(Math.min(pacing.divider(), STALE_SCAN_DIVIDER));
            registers.writeConfig(pacing.configWord() | Registers.RUN);
            bus.clock().sleepNanos(STALE_SCAN_NANOS);
            stopAndEmpty(pacing.configWord());
            registers.writeDivider(pacing.divider());
            registers.writeConfig(pacing.configWord());
        }
    }

    /**
     * Scans for a short time without reading, to see how the board paces and orders its words. It ends stopped.
     *
     * @param nanos how long to scan; the FIFO should not fill in this time
     */
    public TrialScan trialScan(Pacing pacing, long nanos) {
        configure(pacing);
        Clock clock = bus.clock();
        long beforeStart = clock.nanos();
        registers.writeConfig(pacing.configWord() | Registers.RUN);
        long afterStart = clock.nanos();
        clock.sleepNanos(nanos);
        long beforeCount = clock.nanos();
        int words = Registers.count(registers.readStatus());
        long afterCount = clock.nanos();
        // The tags are read before the stop, since a stop may empty the FIFO.
        List<Integer> order = new ArrayList<>();
        while (order.size() < Math.min(words, pacing.wordsPerScan()) && words <= FIFO_WORDS) {
            order.add(Registers.channel(registers.readStatus()));
            registers.readFifo();
        }
        registers.writeConfig(pacing.configWord());
        requirePresent();
        return new TrialScan(words, beforeCount - afterStart, afterCount - beforeStart, order);
    }

    /** Stops any scan, whoever started it, and empties the FIFO. */
    public void stop() {
        stopAndEmpty(0);
    }

    private void stopAndEmpty(int configWord) {
        registers.writeConfig(configWord);
        bus.clock().sleepNanos(Registers.SETTLE_NANOS);
        if (!registers.flush()) {
            requirePresent();
            throw new TsadcException(
                    ErrorCode.BAD_HARDWARE,
                    "the FIFO of board " + info.slot() + " does not empty: check the board and the host setting");
        }
    }

    /** Returns the four digital inputs as bits 3 to 0. */
    public int digitalInputs() {
        return readDio("digital inputs") & 0x0F;
    }

    /** Reads back the digital output of an ADC16. */
    public boolean digitalOutput() {
        return (readDio("digital output") & OUTPUT_BIT) != 0;
    }

    /** Sets the digital output of an ADC16. It stays so after the bus is closed. */
    public void setDigitalOutput(boolean high) {
        int dio = readDio("digital output");
        registers.writeDio(high ? dio | OUTPUT_BIT : dio & ~OUTPUT_BIT);
    }

    private int readDio(String feature) {
        requireAdc16(feature);
        int dio = registers.readDio();
        requirePresent();
        return dio;
    }

    /** Returns a counter's falling edges, 0 to 65535. It wraps, and cannot be reset. */
    public int counter(int counter) {
        requireAdc16("counters");
        int count = registers.readCounter(checkExtra("counter", counter));
        requirePresent();
        return count;
    }

    /** Sets DAC 0 to 3 of an ADC16 to a code from 0 to 4095; see {@link DacRange#codeFor}. It cannot be read back. */
    public void setDac(int dac, DacRange range, int code) {
        requireAdc16("DACs");
        checkExtra("DAC", dac);
        if (code < 0 || code > DacRange.MAX_CODE) {
            throw TsadcException.badParameter("DAC code " + code + " is outside the 12 bits: use 0 to 4095");
        }
        // Two cycles make one update, and the DACs share the register.
        synchronized (DAC_LOCK) {
            registers.writeDac(dac << 14 | range.controlBits() | code);
            bus.clock().sleepNanos(DAC_SETTLE_NANOS);
        }
        requirePresent();
    }

    private static int checkExtra(String what, int number) {
        if (number < 0 || number >= EXTRAS) {
            throw TsadcException.badParameter(what + " " + number + " does not exist: use 0 to 3");
        }
        return number;
    }

    private void requireAdc16(String feature) {
        if (info.model() != BoardModel.ADC16) {
            throw TsadcException.badParameter(
                    "board " + info.slot() + " is an " + info.model() + ", which has no " + feature + ": use an ADC16");
        }
    }

    // An empty slot reads as all ones, which would pass for data.
    private void requirePresent() {
        if (!BoardModel.withId(bus.read8(info.address())).equals(Optional.of(info.model()))) {
            throw Feed.State.GONE.failure(info.slot());
        }
    }
}
