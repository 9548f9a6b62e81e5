package io.tsadc.hardware.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;

/**
 * Cycles without our C library.
 *
 * @param reason why there is no native drain, and the remedy
 */
record JavaAccess(IoSpace space, String reason) implements Access {
    static String describeDrain(String reason) {
        return "Java drain without real-time priority, which loses samples at high rates: " + reason;
    }

    @Override
    public int read(int address, int bytes) {
        return space.forCycleOf(bytes).read(address, bytes);
    }

    @Override
    public void write(int address, int bytes, int value) {
        space.forCycleOf(bytes).write(address, bytes, value);
    }

    @Override
    public long nanosToRead(int address, CostMeter.Read read, int count) {
        long startNanos = System.nanoTime();
        for (int i = 0; i < count; i++) {
            read(address, read == CostMeter.Read.WIDE_WORD ? 2 : 1);
            if (read == CostMeter.Read.NARROW_WORD) {
                read(address + 1, 1);
            }
        }
        return System.nanoTime() - startNanos;
    }

    @Override
    public Drain openDrain(Bus bus) {
        // The wrapper is made before the drain, whose thread a full heap would otherwise leave without an owner.
        return new Drain() {
            private final Drain drain = Drain.inJava(bus);

            @Override
            public Feed start(Scan scan) {
                return drain.start(scan);
            }

            @Override
            public String description() {
                return describeDrain(reason);
            }

            @Override
            public void close() {
                drain.close();
            }
        };
    }

    @Override
    public void close() {
        // This drain goes through the bus, which refuses its cycles from now on.
    }
}
