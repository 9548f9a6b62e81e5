package io.tsadc.kura.job;

import io.tsadc.kura.settings.Mode;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import java.util.Optional;

/**
 * A job as it is now.
 *
 * @param status what it would publish
 * @param updates the configurations that it has dealt with, changed or not
 * @param rejection why the latest is not in use, or empty
 * @param mode that of the settings in use, if there are any
 * @param heldBytes the memory that those settings take, or else the messages that still wait
 * @param loadPercent the share of the time that its worker needs
 * @param latest the summary of the present run's last window, published or not
 */
public record JobReport(
        Status status,
        String source,
        String run,
        long updates,
        String rejection,
        Optional<Mode> mode,
        long heldBytes,
        double loadPercent,
        Optional<Summary> latest) {}
