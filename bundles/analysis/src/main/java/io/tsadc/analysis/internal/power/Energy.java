package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.Numbers;
import io.tsadc.analysis.internal.Text;
import java.util.List;
import java.util.Map;

/** The totals of a stream, and the time that they do not cover. */
final class Energy {
    static final String IMPORT = "wh.import";
    static final String EXPORT = "wh.export";
    static final String UNMEASURED = "unmeasured.s";

    private static final String UNTIL = "until.us";
    // Here a double still resolves a thousandth of a watt-hour.
    private static final double MOST_WH = 1e13;

    private double importWh;
    private double exportWh;
    private double unmeasuredSeconds;
    // The end of the last cycle that was counted, also in an earlier run; 0 if there is none.
    private long untilMicros;
    private boolean interrupted = true;

    void add(double watts, double seconds, long endMicros) {
        if (interrupted && untilMicros != 0) {
            unmeasuredSeconds += Math.max(0, (endMicros - untilMicros) / 1e6 - seconds);
        }
        interrupted = false;
        untilMicros = endMicros;
        if (watts > 0) {
            importWh += watts * seconds / 3600;
        } else {
            exportWh -= watts * seconds / 3600;
        }
    }

    /** The next cycle will not begin where the last one ended. */
    void interrupt() {
        interrupted = true;
    }

    double importWh() {
        return importWh;
    }

    double exportWh() {
        return exportWh;
    }

    double unmeasuredSeconds() {
        return unmeasuredSeconds;
    }

    Map<String, Double> save() {
        return Map.of(IMPORT, importWh, EXPORT, exportWh, UNMEASURED, unmeasuredSeconds, UNTIL, (double) untilMicros);
    }

    void restore(Map<String, Double> saved) {
        double newImport = total(saved, IMPORT, Double.NaN, Double.MAX_VALUE);
        double newExport = total(saved, EXPORT, Double.NaN, Double.MAX_VALUE);
        double newUnmeasured = total(saved, UNMEASURED, 0, Double.MAX_VALUE);
        untilMicros = (long) total(saved, UNTIL, 0, Double.MAX_VALUE);
        importWh = newImport;
        exportWh = newExport;
        unmeasuredSeconds = newUnmeasured;
    }

    /** Sets the totals that are named. With both set, nothing is missing from them any more. */
    void set(Map<String, Double> requested) {
        String choices = "; send " + IMPORT + ", " + EXPORT + " or both";
        if (requested.isEmpty()) {
            throw new IllegalArgumentException("no total is named" + choices);
        }
        for (String name : requested.keySet()) {
            if (!List.of(IMPORT, EXPORT).contains(name)) {
                throw new IllegalArgumentException(Text.quote(name) + " is not a total that can be set" + choices);
            }
        }
        double newImport = total(requested, IMPORT, importWh, MOST_WH);
        exportWh = total(requested, EXPORT, exportWh, MOST_WH);
        importWh = newImport;
        if (requested.size() == 2) {
            unmeasuredSeconds = 0;
            untilMicros = interrupted ? 0 : untilMicros;
        }
    }

    private static double total(Map<String, Double> totals, String name, double fallback, double most) {
        double value = totals.getOrDefault(name, fallback);
        if (!(value >= 0 && value <= most)) {
            throw new IllegalArgumentException(name + " is " + (totals.containsKey(name) ? value : "missing")
                    + "; give a number from 0 to " + Numbers.format(MOST_WH));
        }
        return value;
    }
}
