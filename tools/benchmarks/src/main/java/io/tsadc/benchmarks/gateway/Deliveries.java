package io.tsadc.benchmarks.gateway;

import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Window;

/**
 * What one job's summaries covered, as a subscriber got them, since the end of a first window. It goes by their times,
 * so whatever is in no summary is lost, whether or not the job says so. That includes a window that a gap cut short.
 */
final class Deliveries {
    // A job that is too slow loses nothing until its buffers are full, so a backlog beyond this counts as lost.
    private static final long MAX_LAG_MICROS = 500_000;

    private final Summary first;
    private Summary last;
    private long lastArrivalMicros;
    private long coveredMicros;
    private long missingMicros;
    private long frames;
    private long gaps;

    Deliveries(Summary first, long arrivalMicros) {
        this.first = first;
        this.last = first;
        this.lastArrivalMicros = arrivalMicros;
    }

    private static long endMicros(Window window) {
        return window.startUs() + Math.round(window.samples() * 1e6 / window.rateHz());
    }

    void add(Summary summary, long arrivalMicros) {
        Window window = summary.window();
        if (window.firstIndex() != last.window().firstIndex() + last.window().samples()) {
            gaps++;
            missingMicros += window.startUs() - endMicros(last.window());
        }
        coveredMicros += endMicros(window) - window.startUs();
        frames += window.samples();
        last = summary;
        lastArrivalMicros = arrivalMicros;
    }

    double framesPerSecond() {
        return 1e6 * (double) frames / (double) (coveredMicros + lostMicros());
    }

    double lostPercent() {
        return 100.0 * (double) lostMicros() / (double) (coveredMicros + lostMicros());
    }

    private long lostMicros() {
        return missingMicros + Math.max(0, lastArrivalMicros - endMicros(last.window()) - MAX_LAG_MICROS);
    }

    /** Returns how long after its last sample the last summary arrived. */
    double lagMillis() {
        return (double) (lastArrivalMicros - endMicros(last.window())) / 1000;
    }

    long gaps() {
        return gaps;
    }

    long lostBoardFrames() {
        return last.losses().boardFrames() - first.losses().boardFrames();
    }

    long lostHostFrames() {
        return last.losses().hostFrames() - first.losses().hostFrames();
    }
}
