package io.tsadc.analysis.internal.power;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The totals of a stream, and the time that they do not cover. */
final class Energy {
    static final String IMPORT = "wh.import";
    static final String EXPORT = "wh.export";
    static final String UNMEASURED = "unmeasured.s";

    private static final String UNTIL = "until.us";
    private static final String MEASURED = "measured.s";
    private static final List<String> SETTABLE = List.of(IMPORT, EXPORT);

    private final Total imported = new Total();
    private final Total exported = new Total();
    private double unmeasuredSeconds;
    // The end of the last cycle that was counted, also in an earlier run; 0 if there is none.
    private long untilMicros;
    private double untilSeconds;
    // In this run only.
    private double measuredSeconds;
    private boolean interrupted = true;

    /** Counts a cycle, whose end is given both by the wall clock and in seconds of the stream's frames. */
    void add(double watts, double seconds, long endMicros, double endSeconds) {
        // The wall clock can step, so it serves only for the time since an earlier run.
        if (interrupted && untilMicros != 0) {
            double sinceSeconds = measuredSeconds > 0 ? endSeconds - untilSeconds : (endMicros - untilMicros) / 1e6;
            unmeasuredSeconds += Math.max(0, sinceSeconds - seconds);
        }
        interrupted = false;
        untilMicros = endMicros;
        untilSeconds = endSeconds;
        measuredSeconds += seconds;
        if (watts > 0) {
            imported.counted += watts * seconds / 3600;
        } else {
            exported.counted -= watts * seconds / 3600;
        }
    }

    /** The next cycle will not begin where the last one ended. */
    void interrupt() {
        interrupted = true;
    }

    double importWh() {
        return imported.start + imported.counted;
    }

    double exportWh() {
        return exported.start + exported.counted;
    }

    double unmeasuredSeconds() {
        return unmeasuredSeconds;
    }

    Map<String, Double> save() {
        return Map.of(
                IMPORT,
                importWh(),
                EXPORT,
                exportWh(),
                UNMEASURED,
                unmeasuredSeconds,
                UNTIL,
                (double) untilMicros,
                MEASURED,
                measuredSeconds);
    }

    void restore(Map<String, Double> saved) {
        for (String name : SETTABLE) {
            if (!saved.containsKey(name)) {
                throw new IllegalArgumentException(name + " is missing");
            }
        }
        take(saved);
        unmeasuredSeconds = saved.getOrDefault(UNMEASURED, 0.0);
        untilMicros = saved.getOrDefault(UNTIL, 0.0).longValue();
    }

    /** Sets the totals that are named. With both set, nothing is missing from them any more. */
    void set(Map<String, Double> requested) {
        if (requested.isEmpty() || !SETTABLE.containsAll(requested.keySet())) {
            throw new IllegalArgumentException("send " + IMPORT + ", " + EXPORT + " or both, and nothing else");
        }
        take(requested);
        if (requested.size() == SETTABLE.size()) {
            unmeasuredSeconds = 0;
            untilMicros = interrupted ? 0 : untilMicros;
        }
    }

    private void take(Map<String, Double> totals) {
        totals.forEach((name, value) -> {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException(name + " is " + value + "; give a finite number of 0 or more");
            }
        });
        imported.startAt(totals.get(IMPORT));
        exported.startAt(totals.get(EXPORT));
    }

    /** Its two parts stay apart, because a large meter reading would round away one cycle's energy. */
    private static final class Total {
        private double start;
        private double counted;

        void startAt(@Nullable Double wh) {
            if (wh != null) {
                start = wh;
                counted = 0;
            }
        }
    }
}
