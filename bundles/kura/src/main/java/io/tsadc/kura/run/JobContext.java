package io.tsadc.kura.run;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.health.Health;
import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.record.store.JobRecords;
import io.tsadc.kura.state.Meters;
import io.tsadc.telemetry.JobWriter;
import java.util.Queue;

/**
 * What a job keeps for all of its life, and lends to each run. Every part is safe for any thread.
 *
 * @param requests windows that have been asked for and not yet begun
 * @param wake makes the job's worker take a step
 */
public record JobContext(
        String name,
        Acquisition acquisition,
        Clock clock,
        Outbox outbox,
        LatestWindows windows,
        Health health,
        LossTotals losses,
        Meters energy,
        RaisedAlarms alarms,
        JobRecords records,
        Queue<CaptureRequest> requests,
        Runnable wake) {
    /** Returns a writer under a new run id. */
    public JobWriter newWriter(String source) {
        JobWriter writer = new JobWriter(name, () -> clock.epochMicros() / 1000);
        writer.startRun(source);
        return writer;
    }
}
