package io.tsadc.kura.run;

import io.tsadc.kura.schedule.Schedule;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.JobSettings;
import java.util.Map;

/**
 * Settings that were found good, and outlast the runs that use them.
 *
 * @param properties what they were read from
 * @param schedule goes on from one run to the next, so that captures missed in between are reported
 */
public record ActiveSettings(Map<String, ?> properties, JobSettings settings, Cost cost, Schedule schedule) {}
