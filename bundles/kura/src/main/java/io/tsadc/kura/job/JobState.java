package io.tsadc.kura.job;

import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.Run;
import io.tsadc.telemetry.JobWriter;
import java.util.List;
import java.util.Optional;

/**
 * What a job's worker has decided, as other threads see it.
 *
 * @param updates the configurations that it has dealt with
 * @param rejection why the latest of them is not in use, if it was refused or must wait
 * @param active the settings in use
 * @param idle the condition while there is no run, if it is known yet
 * @param writer numbers the statuses
 * @param heldBytes the memory that the active settings take, or else the messages that still wait
 */
record JobState(
        long updates,
        Optional<Condition> rejection,
        List<String> unknownKeys,
        Optional<ActiveSettings> active,
        Optional<Run> run,
        Optional<Condition> idle,
        JobWriter writer,
        long heldBytes) {
    static JobState starting(JobWriter writer) {
        return new JobState(
                0, Optional.empty(), List.of(), Optional.empty(), Optional.empty(), Optional.empty(), writer, 0);
    }

    Optional<Condition> condition() {
        return idle.or(() -> run.flatMap(Run::condition));
    }
}
