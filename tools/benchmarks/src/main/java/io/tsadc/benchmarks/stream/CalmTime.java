package io.tsadc.benchmarks.stream;

import java.util.ArrayList;
import java.util.List;

/**
 * The time of a leg in which the machine did not stall. The floor sees only the least that a stall costs, so on a
 * machine that stalls often, this time says more about the drain.
 */
final class CalmTime {
    // At the highest rates, a drain needs nearly this long to catch up with four full FIFOs.
    private static final long MARGIN_MICROS = 10_000;

    /** A time since 1970 at which the bare loop woke late. */
    record Stall(long fromMicros, long toMicros) {}

    private final double legSeconds;
    private final List<Stall> disturbed = new ArrayList<>();

    /** Takes the stalls in the order of their times. */
    CalmTime(double legSeconds, List<Stall> stalls) {
        this.legSeconds = legSeconds;
        for (Stall stall : stalls) {
            long fromMicros = stall.fromMicros - MARGIN_MICROS;
            if (!disturbed.isEmpty() && disturbed.get(disturbed.size() - 1).toMicros >= fromMicros) {
                fromMicros = disturbed.remove(disturbed.size() - 1).fromMicros;
            }
            disturbed.add(new Stall(fromMicros, stall.toMicros + MARGIN_MICROS));
        }
    }

    /** Returns how much of the leg it is. */
    double percent() {
        long micros = disturbed.stream()
                .mapToLong(span -> span.toMicros - span.fromMicros)
                .sum();
        return Math.max(0, 100 - (double) micros / 1e4 / legSeconds);
    }

    /** Returns the losses that began in calm time, as a share of the frames that were due in it. */
    double lostPercent(List<Auditor.Loss> losses, double framesPerSecond) {
        long frames = losses.stream()
                .filter(loss -> disturbed.stream()
                        .noneMatch(span -> span.fromMicros <= loss.micros() && loss.micros() <= span.toMicros))
                .mapToLong(Auditor.Loss::frames)
                .sum();
        return 1e4 * (double) frames / (framesPerSecond * legSeconds * percent());
    }
}
