package io.tsadc.benchmarks.gateway;

import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Window;

/**
 * What one job's summaries covered, as a subscriber got them, since the end of a first window. It goes by their times,
 * so whatever is in no summary is lost, whether or not the job says so. That includes a window that a gap cut short.
 */
final class Deliveries {
    private final long startMicros;
    private final long startArrivalMicros;
    private final Summary first;
    private Summary last;
    private long lastArrivalMicros;
    private long coveredMicros;
    private long missingMicros;

    Deliveries(Summary first, long arrivalMicros) {
        this.first = first;
        this.last = first;
        this.startMicros = endMicros(first.window());
        this.startArrivalMicros = arrivalMicros;
        this.lastArrivalMicros = arrivalMicros;
    }

    private static long endMicros(Window window) {
        return window.startUs() + Math.round(window.samples() * 1e6 / window.rateHz());
    }

    void add(Summary summary, long arrivalMicros) {
        Window window = summary.window();
        if (window.firstIndex() != last.window().firstIndex() + last.window().samples()) {
            missingMicros += window.startUs() - endMicros(last.window());
        }
        coveredMicros += endMicros(window) - window.startUs();
        last = summary;
        lastArrivalMicros = arrivalMicros;
    }

    /** Returns the part of the time that summaries covered, between the first one's arrival and the last one's. */
    double deliveredShare() {
        return (double) coveredMicros / (double) (lastArrivalMicros - startArrivalMicros);
    }

    double lostPercent() {
        return 100.0 * (double) missingMicros / (double) (endMicros(last.window()) - startMicros);
    }

    /** Returns how long after its last sample the last summary arrived. It shows a backlog that is not yet a loss. */
    double lagMillis() {
        return (double) (lastArrivalMicros - endMicros(last.window())) / 1000;
    }

    long lostBoardFrames() {
        return last.losses().boardFrames() - first.losses().boardFrames();
    }

    long lostHostFrames() {
        return last.losses().hostFrames() - first.losses().hostFrames();
    }
}
