package io.tsadc.acquisition.internal.bus;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Offers buses to the engine, but no simulator while hardware is asked for. Hardware that fails to open then leaves
 * the jobs waiting, where they would otherwise publish simulated values. Safe for any thread.
 */
public final class SimulatorGate {
    private final Engine engine;
    private final List<Bus> simulators = new ArrayList<>();
    private int hardwareClaims;

    public SimulatorGate(Engine engine) {
        this.engine = engine;
    }

    public synchronized void add(Bus bus) {
        if (bus.source() == Source.SIMULATOR) {
            simulators.add(bus);
        }
        if (bus.source() != Source.SIMULATOR || hardwareClaims == 0) {
            engine.addBus(bus);
        }
    }

    public synchronized void remove(Bus bus) {
        simulators.remove(bus);
        engine.removeBus(bus);
    }

    /** Takes a sign that a provider's settings ask for a bus. */
    public synchronized void claim(Source source) {
        if (source == Source.HARDWARE && hardwareClaims++ == 0) {
            simulators.forEach(engine::removeBus);
        }
    }

    public synchronized void release(Source source) {
        if (source == Source.HARDWARE && --hardwareClaims == 0) {
            simulators.forEach(engine::addBus);
        }
    }
}
