package io.tsadc.hal.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Feed;

/** One board's registers, through 16-bit cycles or the 8-bit fallback. */
public final class Registers {
    public static final int FIFO_WORDS = 512;
    public static final int RUN = 0x0001;
    public static final int EXTERNAL_TRIGGER = 0x0200;
    /** A group that was being converted at a stop has arrived after this long. */
    public static final long SETTLE_NANOS = 100_000;

    static final int FLOATING_BYTE = 0xFF;

    private static final int CONFIG = 0x02;
    private static final int DIVIDER_HIGH = 0x04;
    private static final int DIVIDER_LOW = 0x06;
    private static final int STATUS = 0x08;
    private static final int FIFO = 0x0A;
    private static final int DAC = 0x0E;
    private static final int COUNTERS = 0x10;
    private static final int DIO = 0x18;
    private static final int FIFO_BYTES = 0x1A;

    private static final int TORN = 0x10000;
    private static final int FLUSH_ROUNDS = 8;
    private static final int COUNTER_TRIES = 4;

    private final Bus bus;
    private final int base;
    private final boolean wide;

    public Registers(Bus bus, int slot, boolean wide) {
        this.bus = bus;
        this.base = addressOf(slot);
        this.wide = wide;
    }

    public static int addressOf(int slot) {
        return 0x100 + 0x20 * slot;
    }

    /** Returns the words waiting. More than {@link #FIFO_WORDS} means that nothing drives the bus. */
    public static int count(int status) {
        return status >> 6 & 0x3FF;
    }

    /** Returns the channel of the next word; meaningful only if there is one. */
    public static int channel(int status) {
        return status >> 1 & 0x1F;
    }

    /** Returns true if the count is only a lower bound. */
    public static boolean torn(int status) {
        return (status & TORN) != 0;
    }

    public int readStatus() {
        if (wide) {
            return bus.read16(base + STATUS);
        }
        int lowBefore = bus.read8(base + STATUS);
        int status = bus.read8(base + STATUS + 1) << 8 | bus.read8(base + STATUS);
        if ((status & 0xFF) == lowBefore) {
            return status;
        }
        // Words arrived meanwhile. The earlier high byte with the later low byte can only count too few.
        return TORN | (count(status) == 0 ? status | 1 << 6 : status);
    }

    /** Returns the configuration's low byte. Only the run bit can be trusted; 0xFF means that the board is gone. */
    public int readRunByte() {
        return wide ? bus.read16(base + CONFIG) & 0xFF : bus.read8(base + CONFIG);
    }

    public int readFifo() {
        return wide ? bus.read16(base + FIFO) : bus.read8(base + FIFO_BYTES) | bus.read8(base + FIFO_BYTES + 1) << 8;
    }

    /** Empties a stopped board's FIFO, and returns false if it will not empty. */
    public boolean flush() {
        for (int round = 0; round < FLUSH_ROUNDS; round++) {
            int count = count(readStatus());
            if (count == 0 || count > FIFO_WORDS) {
                return count == 0;
            }
            for (int i = 0; i < count; i++) {
                readFifo();
            }
        }
        return false;
    }

    /** Tells why a FIFO would not empty. */
    Feed.State flushFailure() {
        return readRunByte() == FLOATING_BYTE ? Feed.State.GONE : Feed.State.STUCK;
    }

    public void writeConfig(int word) {
        if (wide) {
            bus.write16(base + CONFIG, word);
        } else {
            // The low byte restarts the scan, so it goes last.
            bus.write8(base + CONFIG + 1, word >> 8);
            bus.write8(base + CONFIG, word & 0xFF);
        }
    }

    public void writeDivider(int divider) {
        if (wide) {
            bus.write16(base + DIVIDER_LOW, divider & 0xFFFF);
            bus.write16(base + DIVIDER_HIGH, divider >> 16);
        } else {
            bus.write8(base + DIVIDER_HIGH, divider >> 16);
            bus.write8(base + DIVIDER_LOW, divider & 0xFF);
            bus.write8(base + DIVIDER_LOW + 1, divider >> 8 & 0xFF);
        }
    }

    public void writeDac(int word) {
        writeLow(DAC, word);
        // This byte cycle is what updates the output, even after a 16-bit write.
        bus.write8(base + DAC + 1, word >> 8);
    }

    public int readCounter(int counter) {
        int address = base + COUNTERS + 2 * counter;
        if (wide) {
            return bus.read16(address);
        }
        int high = bus.read8(address + 1);
        for (int i = 0; i < COUNTER_TRIES; i++) {
            int low = bus.read8(address);
            int highAfter = bus.read8(address + 1);
            if (highAfter == high) {
                return high << 8 | low;
            }
            high = highAfter;
        }
        // It carries between any two reads, so it passed through this value during the last try.
        return high << 8;
    }

    public int readDio() {
        return wide ? bus.read16(base + DIO) : bus.read8(base + DIO);
    }

    public void writeDio(int word) {
        writeLow(DIO, word);
    }

    private void writeLow(int offset, int word) {
        if (wide) {
            bus.write16(base + offset, word);
        } else {
            bus.write8(base + offset, word & 0xFF);
        }
    }
}
