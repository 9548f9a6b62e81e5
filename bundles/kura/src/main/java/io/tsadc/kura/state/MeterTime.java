package io.tsadc.kura.state;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.schedule.CronSchedule;
import java.util.OptionalLong;

/**
 * Finds the time for which a meter was stopped. Only a stop from before our start needs the wall clock, and it stays
 * open until that clock is set. Its meter guards it.
 */
final class MeterTime {
    private static final long EARLIEST_SET_MICROS = CronSchedule.EARLIEST_SET_CLOCK.toEpochMilli() * 1000;
    // A clock that stays behind the saved time for this long is taken to be right, and the saved time to be wrong.
    private static final double LONGEST_BEHIND_SECONDS = 3600;
    // Frames that seem older or newer than this were stamped before a step of the clock.
    private static final long OLDEST_MICROS = 30_000_000;
    private static final long NEWEST_MICROS = -1_000_000;

    private final Clock clock;
    private long inheritedMicros;
    private long untilMicros;
    private double coveredSeconds;
    private double stopSeconds;
    private boolean settled;
    private OptionalLong lastNanos = OptionalLong.empty();

    MeterTime(Clock clock) {
        this.clock = clock;
    }

    /** Returns the wall time up to which all is counted as measured or unmeasured, or 0 if that is not known. */
    long untilMicros() {
        return untilMicros;
    }

    /** Moves on to the end of a count, and returns the seconds before it that were not measured. */
    double advance(Meter.Count count) {
        long nowMicros = clock.epochMicros();
        long ageMicros = nowMicros - count.endMicros();
        ageMicros = ageMicros < NEWEST_MICROS || ageMicros > OLDEST_MICROS ? 0 : ageMicros;
        long endNanos = clock.nanos() - ageMicros * 1000;
        double missed = count.gapSeconds();
        if (count.firstOfRun() && lastNanos.isPresent()) {
            missed = Math.max(0, (endNanos - lastNanos.getAsLong()) / 1e9 - count.seconds());
        }
        lastNanos = OptionalLong.of(endNanos);
        coveredSeconds += missed + count.seconds();
        untilMicros += untilMicros == 0 ? 0 : Math.round((missed + count.seconds()) * 1e6);
        return nowMicros < EARLIEST_SET_MICROS ? missed : missed + settle(nowMicros - ageMicros);
    }

    private double settle(long endMicros) {
        double stop = 0;
        if (!settled && (endMicros >= untilMicros || coveredSeconds > LONGEST_BEHIND_SECONDS)) {
            stop = untilMicros == 0 ? 0 : Math.max(0, (endMicros - untilMicros) / 1e6);
            stopSeconds = stop;
            settled = true;
        }
        untilMicros = settled ? endMicros : untilMicros;
        return stop;
    }

    /** Takes another writer's time if it is the latest, and returns the seconds of a stop that no longer holds. */
    double takeUp(long savedMicros) {
        if (savedMicros < EARLIEST_SET_MICROS || savedMicros <= inheritedMicros) {
            return 0;
        }
        double withdrawn = stopSeconds;
        inheritedMicros = savedMicros;
        untilMicros = savedMicros + Math.round(coveredSeconds * 1e6);
        stopSeconds = 0;
        settled = false;
        return withdrawn;
    }

    /** Forgets all time before now. */
    void restart() {
        inheritedMicros = Long.MAX_VALUE;
        untilMicros = clock.epochMicros() < EARLIEST_SET_MICROS ? 0 : clock.epochMicros();
        settled = true;
        lastNanos = OptionalLong.of(clock.nanos());
    }
}
