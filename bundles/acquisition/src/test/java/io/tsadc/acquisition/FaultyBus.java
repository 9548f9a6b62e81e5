package io.tsadc.acquisition;

import io.tsadc.hal.Bus;
import io.tsadc.hal.Source;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** A bus and its clock, which call a test's hook first, with the name of what is being called. */
final class FaultyBus implements Bus, Clock {
    private final Bus bus;
    private final Clock clock;
    Consumer<String> hook = call -> {};
    Source source = Source.SIMULATOR;
    int steps;

    FaultyBus(Bus bus) {
        this.bus = bus;
        this.clock = bus.clock();
    }

    @Override
    public int read8(int address) {
        hook.accept("cycle");
        return bus.read8(address);
    }

    @Override
    public int read16(int address) {
        hook.accept("cycle");
        return bus.read16(address);
    }

    @Override
    public void write8(int address, int value) {
        hook.accept("cycle");
        bus.write8(address, value);
    }

    @Override
    public void write16(int address, int value) {
        hook.accept("cycle");
        bus.write16(address, value);
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public String description() {
        return bus.description();
    }

    @Override
    public Clock clock() {
        return this;
    }

    @Override
    public Drain openDrain() {
        hook.accept("openDrain");
        return Drain.inJava(this);
    }

    @Override
    public long nanos() {
        hook.accept("clock");
        return clock.nanos();
    }

    @Override
    public long epochMicros() {
        hook.accept("clock");
        return clock.epochMicros();
    }

    @Override
    public void sleepNanos(long nanos) {
        clock.sleepNanos(nanos);
    }

    @Override
    public boolean await(Future<?> future, long timeoutNanos) throws InterruptedException {
        return clock.await(future, timeoutNanos);
    }

    @Override
    public Worker start(String name, Task task) {
        hook.accept(name);
        return clock.start(name, () -> {
            steps += name.equals("tsadc-engine") ? 1 : 0;
            return task.step();
        });
    }
}
