package io.tsadc.kura;

import io.tsadc.acquisition.Engine;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Source;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.kura.state.Disk;
import io.tsadc.kura.state.StateLocation;
import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.Timing;
import io.tsadc.simulator.VirtualClock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A gateway on a strictly timed simulator and a virtual clock. Boards 1 and 2 are ADC16s, 0 and 3 ADC24s. */
public final class Rig {
    public static final long EPOCH_MICROS =
            Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;

    public final VirtualClock clock = new VirtualClock();
    public final Engine engine = new Engine(64 << 20);
    public final FaultyClock faults = new FaultyClock(clock);
    public final Path stateFolder = Path.of("target", "state", UUID.randomUUID().toString());
    public final FakePublisher out = new FakePublisher();
    public final Publishers publishers = new Publishers();
    /** The disk that the next {@link #startBundle} uses. */
    public Disk disk;

    public Gateway gateway;
    public Simulator simulator;
    private Bus bus;

    private final Map<String, Map<String, Object>> stored = new HashMap<>();

    public Rig() {
        this(Disk.system());
    }

    public Rig(Disk disk) {
        this.disk = disk;
        this.gateway = new Gateway(engine, faults, disk, StateLocation.of(stateFolder));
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
        plugIn(newSimulator(Set.of(quirks)), Source.SIMULATOR);
    }

    /** Offers a simulator under any source, with the engine's workers on the faulty clock too. */
    public void plugIn(Simulator boards, Source source) {
        simulator = boards;
        bus = new RelabelledBus(boards, source, faults);
        engine.addBus(bus);
    }

    public void unplug() {
        engine.removeBus(bus);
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

    /** Stops the Kura bundle and starts it again, with the same jobs and state folder. */
    public void restartBundle() {
        gateway.close();
        startBundle();
    }

    /** Ends the gateway so that nothing more reaches the publisher or its {@link CrashDisk}, which loses power. */
    public void cutPower() {
        disk = ((CrashDisk) disk).afterPowerCut(clock.nanos());
        publishers.unbind(Publishers.Role.MAIN, out);
        gateway.close();
        publishers.bind(Publishers.Role.MAIN, out);
    }

    /** Puts files from a folder of fixtures into the state folder. */
    public void restoreState(String fixtures, String... names) throws IOException {
        for (String name : names) {
            try (InputStream in = getClass().getResourceAsStream("/" + fixtures + "/" + name);
                    Disk.Output file = disk.open(stateFolder.resolve(name))) {
                file.truncate(0);
                file.write(0, in.readAllBytes());
            }
        }
    }

    public void startBundleWithoutJobs() {
        gateway = new Gateway(engine, faults, disk, StateLocation.of(stateFolder));
    }

    /** Starts the Kura bundle after a gateway that has been closed or has lost power. */
    public void startBundle() {
        startBundleWithoutJobs();
        stored.forEach((name, properties) ->
                gateway.startJob(name, publishers).orElseThrow().update(properties));
    }

    public void run(double seconds) {
        clock.sleepNanos((long) (seconds * 1e9));
    }
}
