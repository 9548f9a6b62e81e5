package io.tsadc.kura.request;

import io.tsadc.analysis.measurement.Keys;
import io.tsadc.analysis.measurement.Measurement;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.analysis.measurement.Meter;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.supervision.SupervisedWorker;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Asks other bundles' kinds of measurement on a thread of its own. Kura has two threads for the requests of all
 * applications, so a kind that hangs must keep neither. Safe for any thread.
 */
final class TimedKinds {
    private static final long LIMIT_NANOS = 2_000_000_000;

    /** All that a plan asks of a measurement, so that it need not call the other bundle again. */
    private record Answers(List<Value> values, long memoryBytes, Supplier<Meter> meters) implements Measurement {
        @Override
        public Meter start() {
            return meters.get();
        }
    }

    private final Clock clock;

    // A kind is not asked again while a call to it is overdue, since each would leave a thread behind.
    private final Map<MeasurementKind, SupervisedWorker> overdue = Collections.synchronizedMap(new IdentityHashMap<>());

    TimedKinds(Clock clock) {
        this.clock = clock;
    }

    /** Returns the same kinds, each of which throws where it would hang. */
    Map<String, MeasurementKind> of(Map<String, MeasurementKind> kinds) {
        overdue.values().removeIf(SupervisedWorker::ended);
        Map<String, MeasurementKind> timed = new HashMap<>();
        kinds.forEach((name, kind) -> timed.put(name, keys -> create(kind, keys)));
        return timed;
    }

    private Measurement create(MeasurementKind kind, Keys keys) {
        if (!overdue.containsKey(kind)) {
            CompletableFuture<Boolean> begun = new CompletableFuture<>();
            CompletableFuture<Measurement> answer = begun.thenApply(now -> ask(kind, keys));
            Task task = () -> {
                begun.complete(true);
                return Task.IDLE;
            };
            SupervisedWorker worker = new SupervisedWorker(clock, "tsadc-plan", task, () -> {});
            worker.start();
            boolean answered = SupervisedWorker.await(clock, answer, LIMIT_NANOS);
            worker.stop(0);
            if (answered) {
                return resultOf(answer);
            }
            overdue.put(kind, worker);
        }
        throw new IllegalStateException("it hangs, and has not read the line within 2 s");
    }

    private static Measurement ask(MeasurementKind kind, Keys keys) {
        Measurement measurement = kind.create(keys);
        return new Answers(List.copyOf(measurement.values()), measurement.memoryBytes(), measurement::start);
    }

    private static Measurement resultOf(CompletableFuture<Measurement> answer) {
        try {
            return answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : e;
        }
    }
}
