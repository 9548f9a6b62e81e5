package io.tsadc.kura.job;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.record.store.RecordStore;
import io.tsadc.kura.run.LatestWindows;
import io.tsadc.kura.state.StateFolder;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the gateway gives to all of its jobs. Every part is safe for any thread.
 *
 * @param problems what is wrong with the components that have no publisher of their own
 * @param jobs all jobs that there are
 */
public record JobServices(
        Acquisition acquisition,
        Clock clock,
        MemoryShares shares,
        MeasurementKinds kinds,
        LatestWindows windows,
        StateFolder state,
        RecordStore records,
        Supplier<List<String>> problems,
        Supplier<List<Job>> jobs) {}
