package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.Report;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What the soak found wrong: a count of each type, and the first few cases in words. */
final class Findings {
    /** The report has each under its name, as in {@code wrong.samples}. */
    enum Type {
        WRONG_SAMPLES,
        WRONG_TIMES,
        UNACCOUNTED_FRAMES,
        UNACCOUNTED_CAUSES,
        EXCESS_RECORD_BYTES,
        MISSING_RUNS,
        UNENDED_RUNS,
        MISSING_MESSAGES,
        UNREADABLE_MESSAGES,
        LEAKED_THREADS,
        LEAKED_FILES
    }

    private static final int MAX_CASES = 30;

    private final Map<Type, Long> counts = new EnumMap<>(Type.class);
    private final List<String> cases = new ArrayList<>();

    /** Does nothing if the count is zero. */
    void add(Type type, long count, String where) {
        if (count == 0) {
            return;
        }
        counts.merge(type, count, Long::sum);
        if (cases.size() < MAX_CASES) {
            cases.add(keyOf(type) + " " + count + ": " + where);
        }
    }

    Set<Type> types() {
        return counts.keySet();
    }

    /** Adds the counts, and then throws if any is above zero, so that the benchmark's exit status says so. */
    void conclude(Report report) {
        for (Type type : Type.values()) {
            report.add(keyOf(type), counts.getOrDefault(type, 0L));
        }
        if (!counts.isEmpty()) {
            throw new IllegalStateException(
                    "the soak has findings, of which the first are\n" + String.join("\n", cases));
        }
    }

    private static String keyOf(Type type) {
        return type.name().toLowerCase(Locale.ROOT).replace('_', '.');
    }
}
