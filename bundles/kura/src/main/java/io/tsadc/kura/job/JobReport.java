package io.tsadc.kura.job;

import io.tsadc.kura.settings.Mode;
import java.util.Optional;

/**
 * A job as it was after its latest step.
 *
 * @param updates the configurations that it has dealt with, changed or not
 * @param rejection why the latest was refused, or empty
 * @param mode that of the settings in use, if there are any
 * @param heldBytes the memory that those settings take, or else the messages that still wait
 */
public record JobReport(
        String state,
        String detail,
        String source,
        String run,
        long updates,
        String rejection,
        Optional<Mode> mode,
        long heldBytes) {}
