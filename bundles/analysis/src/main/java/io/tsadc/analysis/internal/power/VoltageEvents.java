package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.power.VoltageEvent.Disturbance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds dips, swells and interruptions in the one-cycle RMS of all phases. */
final class VoltageEvents {
    /** An event is reported when it ends. One that lasts this long is reported before that too. */
    private static final double LONG_SECONDS = 5;
    /** Phases that follow within this time share an event. A later one has its own, so that none hides another. */
    private static final double JOIN_SECONDS = 0.2;

    private final Thresholds thresholds;
    private final Circuit circuit;
    private final Resampler resampler;
    private final List<VoltageEvent> open = new ArrayList<>();
    private final boolean[] clipped;
    private boolean watching;
    // When the values were last renewed. Durations count samples, which no step of the wall clock changes.
    private double seconds;
    private long index;

    VoltageEvents(Thresholds thresholds, Circuit circuit, Resampler resampler) {
        this.thresholds = thresholds;
        this.circuit = circuit;
        this.resampler = resampler;
        clipped = new boolean[circuit.phases];
    }

    /** Takes the latest values, of which those of the phases with a bit in {@code renewed} are new. */
    void update(double[] rms, int renewed, Results results) {
        seconds = resampler.seconds();
        index = resampler.index();
        int known = open.size();
        double highest = 0;
        for (int phase = 0; phase < circuit.phases; phase++) {
            highest = Math.max(highest, rms[phase]);
            if ((renewed >> phase & 1) != 0) {
                clipped[phase] = (resampler.clippedInputs() & circuit.inputBits(phase)) != 0;
            }
        }
        for (int phase = 0; phase < circuit.phases; phase++) {
            judge(Disturbance.DIP, phase, thresholds.dip() - rms[phase], rms[phase]);
            judge(Disturbance.SWELL, phase, rms[phase] - thresholds.swell(), rms[phase]);
        }
        // One phase is enough for a dip or a swell, while an interruption needs all of them.
        for (int phase = 0; phase < circuit.phases; phase++) {
            judge(Disturbance.INTERRUPTION, phase, thresholds.interruption() - highest, rms[phase]);
        }
        for (int i = known; i < open.size(); i++) {
            results.eventBegan(open.get(i).start(results.name()), index);
            results.wantWaveform();
        }
        report(results);
        watching = true;
    }

    /** {@code excess} is how far the voltage is beyond the threshold. */
    private void judge(Disturbance type, int phase, double excess, double volts) {
        VoltageEvent event = holding(type, phase);
        if (event == null) {
            if (excess > 0) {
                joinOrBegin(type).add(phase, volts, clipped[phase]);
            }
        } else if (excess <= -thresholds.hysteresis()) {
            event.openPhases &= ~(1 << phase);
        } else {
            event.add(phase, volts, clipped[phase]);
        }
    }

    private @Nullable VoltageEvent holding(Disturbance type, int phase) {
        for (int i = 0; i < open.size(); i++) {
            if (open.get(i).type == type && (open.get(i).openPhases >> phase & 1) != 0) {
                return open.get(i);
            }
        }
        return null;
    }

    private VoltageEvent joinOrBegin(Disturbance type) {
        for (VoltageEvent event : open) {
            if (event.type == type && event.ageSeconds(seconds) < JOIN_SECONDS) {
                return event;
            }
        }
        VoltageEvent event = new VoltageEvent(type, watching, seconds, resampler.micros());
        open.add(event);
        return event;
    }

    private void report(Results results) {
        int next = 0;
        while (next < open.size()) {
            VoltageEvent event = open.get(next++);
            if (event.openPhases == 0) {
                open.remove(--next);
                results.eventEnded(event.report(results.name(), seconds, true), index);
                results.wantWaveform();
            } else if (!event.announced && event.ageSeconds(seconds) >= LONG_SECONDS) {
                event.announced = true;
                results.eventGoesOn(event.report(results.name(), seconds, false));
            }
        }
    }

    /** Reports the open events as far as they were seen. */
    void interrupt(Results results) {
        while (!open.isEmpty()) {
            results.eventEnded(open.remove(0).report(results.name(), seconds, false), index);
        }
        watching = false;
    }
}
