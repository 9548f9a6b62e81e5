package io.tsadc.cli.bus;

import io.tsadc.hal.Bus;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.Source;
import io.tsadc.hal.time.Clock;
import java.io.PrintWriter;
import java.util.HexFormat;

/** Prints each cycle in the order made. It keeps the default drain, since a native one would pass it by. */
final class TracingBus implements Bus {
    private static final HexFormat HEX = HexFormat.of();

    private final Bus bus;
    private final PrintWriter out;

    TracingBus(Bus bus, PrintWriter out) {
        this.bus = bus;
        this.out = out;
    }

    @Override
    public synchronized int read8(int address) {
        return print("R8", address, bus.read8(address), 2);
    }

    @Override
    public synchronized int read16(int address) {
        return print("R16", address, bus.read16(address), 4);
    }

    @Override
    public synchronized void write8(int address, int value) {
        bus.write8(address, value);
        print("W8", address, value, 2);
    }

    @Override
    public synchronized void write16(int address, int value) {
        bus.write16(address, value);
        print("W16", address, value, 4);
    }

    private int print(String cycle, int address, int value, int digits) {
        out.println(cycle + " 0x" + HEX.toHexDigits(address, 3) + " 0x" + HEX.toHexDigits(value, digits));
        return value;
    }

    @Override
    public Source source() {
        return bus.source();
    }

    @Override
    public String description() {
        return bus.description();
    }

    @Override
    public Clock clock() {
        return bus.clock();
    }

    @Override
    public Calibration calibration() {
        return bus.calibration();
    }

    @Override
    public BusCost cost() {
        return bus.cost();
    }

    @Override
    public boolean replays(int slot, int channel) {
        return bus.replays(slot, channel);
    }
}
