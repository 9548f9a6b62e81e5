package io.tsadc.cli.bus;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.Bus;
import io.tsadc.hal.OpenBus;
import io.tsadc.simulator.Simulator;
import java.util.Optional;

/** An open bus with an engine on it. Closing stops the boards; any thread may do so, and twice is safe. */
public final class OpenEngine implements AutoCloseable {
    private final OpenBus opened;
    private final Bus bus;
    // A command has the heap to itself, so its buffers may take more than they do inside Kura.
    private final Engine engine = new Engine(Runtime.getRuntime().maxMemory() / 2);

    OpenEngine(OpenBus opened, Bus bus, int budgetWordsPerSecond) {
        this.opened = opened;
        this.bus = bus;
        engine.setBusBudget(budgetWordsPerSecond);
        engine.addBus(bus);
    }

    public Bus bus() {
        return bus;
    }

    public Engine engine() {
        return engine;
    }

    public Optional<Simulator> simulator() {
        return opened instanceof Simulator simulator ? Optional.of(simulator) : Optional.empty();
    }

    @Override
    public void close() {
        try (opened) {
            engine.close();
        }
    }
}
