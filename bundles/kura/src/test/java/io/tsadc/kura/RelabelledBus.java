package io.tsadc.kura;

import io.tsadc.hal.Bus;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.Source;
import io.tsadc.hal.time.Clock;
import io.tsadc.simulator.Simulator;

/** A simulator that can pass for hardware, and whose users run on another clock. */
record RelabelledBus(Simulator boards, Source source, Clock clock) implements Bus {
    @Override
    public int read8(int address) {
        return boards.read8(address);
    }

    @Override
    public int read16(int address) {
        return boards.read16(address);
    }

    @Override
    public void write8(int address, int value) {
        boards.write8(address, value);
    }

    @Override
    public void write16(int address, int value) {
        boards.write16(address, value);
    }

    @Override
    public String description() {
        return boards.description();
    }

    @Override
    public BusCost cost() {
        return boards.cost();
    }

    @Override
    public boolean replays(int slot, int channel) {
        return boards.replays(slot, channel);
    }
}
