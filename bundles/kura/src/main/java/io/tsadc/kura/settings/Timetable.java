package io.tsadc.kura.settings;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.schedule.Cron;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.schedule.IntervalSchedule;
import io.tsadc.kura.schedule.Schedule;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** When a job's captures are due. Only the part that belongs to its mode is used. */
public record Timetable(Mode mode, long intervalMs, Cron cron) {
    private static final long MAX_INTERVAL_MS = TimeUnit.DAYS.toMillis(366);
    private static final int CRON_RUNS_AVERAGED = 200;

    static Timetable parse(Settings settings, Instant now) {
        Mode mode = settings.choice("mode", Mode.INTERVAL);
        ZoneId zone = settings.parsed("cron.zone", ZoneOffset.UTC, Timetable::zone);
        Cron cron = settings.parsed("cron", new Cron(CaptureForm.CRON, zone), text -> new Cron(text, zone));
        if (mode == Mode.CRON && cron.after(now).isEmpty()) {
            settings.fault("cron", "it names no time to come: check its day, month and year, and the gateway's clock");
        }
        return new Timetable(mode, settings.whole("interval.ms", CaptureForm.INTERVAL_MS, 1, MAX_INTERVAL_MS), cron);
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    Text.quote(name) + " is not a time zone: use one such as UTC or Europe/Berlin", e);
        }
    }

    public Schedule newSchedule(Clock clock) {
        return switch (mode) {
            case INTERVAL -> new IntervalSchedule(clock, intervalMs);
            case CRON -> new CronSchedule(clock, cron);
            case MANUAL, CONTINUOUS, TRIGGERED -> Schedule.NEVER;
        };
    }

    /** Returns the usual time from one scheduled run to the next; infinite where there are none. */
    double secondsBetweenRuns(Instant now) {
        if (mode != Mode.CRON) {
            return mode == Mode.INTERVAL ? intervalMs / 1e3 : Double.POSITIVE_INFINITY;
        }
        List<Instant> runs = Stream.iterate(cron.after(now), Optional::isPresent, run -> run.flatMap(cron::after))
                .limit(CRON_RUNS_AVERAGED)
                .map(Optional::orElseThrow)
                .toList();
        return runs.size() < 2
                ? Double.POSITIVE_INFINITY
                : (double) Duration.between(runs.get(0), runs.get(runs.size() - 1))
                                .toSeconds()
                        / (runs.size() - 1);
    }
}
