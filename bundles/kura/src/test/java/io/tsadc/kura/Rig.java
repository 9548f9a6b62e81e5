package io.tsadc.kura;

import io.tsadc.acquisition.Engine;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A gateway on a strictly timed simulator and a virtual clock. Boards 1 and 2 are ADC16s, 0 and 3 ADC24s. */
public final class Rig {
    public static final long EPOCH_MICROS =
            Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;

    public final VirtualClock clock = new VirtualClock();
    public final Engine engine = new Engine(64 << 20);
    public final Gateway gateway = new Gateway(engine, clock);
    public final FakePublisher out = new FakePublisher();
    public final Publishers publishers = new Publishers();
    public Simulator simulator;

    private final Map<String, Map<String, Object>> stored = new HashMap<>();

    public Rig() {
        publishers.bind(Publishers.Role.MAIN, out);
        plugIn();
    }

    public Simulator newSimulator(Set<Quirk> quirks) {
        return Simulator.builder()
                .boards("ADC24,ADC16,ADC16,ADC24")
                .timing(Timing.STRICT)
                .quirks(quirks)
                .virtual(clock, 1000)
                .build();
    }

    public void plugIn(Quirk... quirks) {
        simulator = newSimulator(Set.of(quirks));
        engine.addBus(simulator);
    }

    public void unplug() {
        engine.removeBus(simulator);
        simulator.close();
    }

    /** Merges properties, written as {@code key=value|key=value}, into a job's, as Kura does. */
    public Job configure(String name, String properties) {
        Map<String, Object> merged =
                stored.computeIfAbsent(name, key -> new HashMap<>(Map.of("kura.service.pid", name)));
        Arrays.stream(properties.split("\\|"))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> merged.put(pair[0], pair[1]));
        Job job = gateway.job(name).or(() -> gateway.startJob(name, publishers)).orElseThrow();
        job.update(merged);
        return job;
    }

    public void run(double seconds) {
        clock.sleepNanos((long) (seconds * 1e9));
    }
}
