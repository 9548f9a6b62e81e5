package io.tsadc.kura;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.simulator.VirtualClock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/** A virtual clock whose workers can be held, and on which a worker's look at the time can fail like an allocation. */
public final class FaultyClock implements Clock {
    private final VirtualClock time;
    private final List<HeldTask> tasks = new ArrayList<>();
    private String inStepOf = "";
    private Predicate<String> fails = worker -> false;

    FaultyClock(VirtualClock time) {
        this.time = time;
    }

    /** Keeps the workers that now have this name from taking a step. One that replaces them is free. */
    public void hold(String name, double seconds) {
        tasks.stream()
                .filter(task -> task.name.equals(name))
                .forEach(task -> task.heldUntilNanos = time.nanos() + (long) (seconds * 1e9));
    }

    /** Throws OutOfMemoryError whenever a worker looks at the time and this says so of the worker's name. */
    public void failAllocations(Predicate<String> when) {
        fails = when;
    }

    private void allocate() {
        if (!inStepOf.isEmpty() && fails.test(inStepOf)) {
            throw new OutOfMemoryError("Java heap space");
        }
    }

    @Override
    public long nanos() {
        allocate();
        return time.nanos();
    }

    @Override
    public long epochMicros() {
        allocate();
        return time.epochMicros();
    }

    @Override
    public void sleepNanos(long nanos) {
        time.sleepNanos(nanos);
    }

    @Override
    public boolean await(Future<?> future, long timeoutNanos) {
        return time.await(future, timeoutNanos);
    }

    @Override
    public Worker start(String name, Task task) {
        HeldTask held = new HeldTask(name, task);
        tasks.add(held);
        return time.start(name, held);
    }

    private final class HeldTask implements Task {
        private final String name;
        private final Task task;
        private long heldUntilNanos;

        HeldTask(String name, Task task) {
            this.name = name;
            this.task = task;
        }

        @Override
        public long step() {
            if (time.nanos() < heldUntilNanos) {
                return heldUntilNanos - time.nanos();
            }
            String outer = inStepOf;
            inStepOf = name;
            try {
                return task.step();
            } catch (OutOfMemoryError e) {
                // As a real worker does.
                return 10_000_000;
            } finally {
                inStepOf = outer;
            }
        }
    }
}
