package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.Results;
import java.util.List;
import java.util.Map;

/** Finds dips, swells and interruptions in the one-cycle RMS of all phases. */
final class VoltageEvents {
    /** An event is reported when it ends. One that lasts this long is reported before that too. */
    private static final double LONG_SECONDS = 5;

    private final Thresholds thresholds;
    private final Event dip = new Event("dip", false);
    private final Event swell = new Event("swell", true);
    private final Event interruption = new Event("interruption", false);
    private final List<Event> events = List.of(dip, swell, interruption);
    private boolean watching;
    private double seconds;
    private long micros;

    VoltageEvents(Thresholds thresholds) {
        this.thresholds = thresholds;
    }

    /**
     * Takes renewed values.
     *
     * @param nowSeconds their time by the samples, which no step of the wall clock changes
     * @param nowMicros their time by the wall clock
     */
    void update(double[] rms, double nowSeconds, long nowMicros, Results results) {
        seconds = nowSeconds;
        micros = nowMicros;
        double lowest = rms[0];
        double highest = rms[0];
        for (double volts : rms) {
            lowest = Math.min(lowest, volts);
            highest = Math.max(highest, volts);
        }
        // One phase is enough for a dip or a swell, while an interruption needs all of them.
        dip.update(thresholds.dip() - lowest, lowest, results);
        swell.update(highest - thresholds.swell(), highest, results);
        interruption.update(thresholds.interruption() - highest, lowest, results);
        watching = true;
    }

    /** Reports the open events as far as they were seen. */
    void interrupt(Results results) {
        for (Event event : events) {
            if (event.open) {
                event.report(false, results);
                event.open = false;
            }
        }
        watching = false;
    }

    private final class Event {
        private final String type;
        private final boolean upward;
        private boolean open;
        private boolean startSeen;
        private boolean announced;
        private double startSeconds;
        private long startMicros;
        private double extreme;

        Event(String type, boolean upward) {
            this.type = type;
            this.upward = upward;
        }

        /** {@code excess} is how far the voltage is beyond the threshold. */
        void update(double excess, double volts, Results results) {
            if (!open) {
                if (excess > 0) {
                    begin(volts, results);
                }
            } else if (excess <= -thresholds.hysteresis()) {
                report(true, results);
                results.wantWaveform();
                open = false;
            } else {
                extreme = upward ? Math.max(extreme, volts) : Math.min(extreme, volts);
                if (!announced && seconds - startSeconds >= LONG_SECONDS) {
                    report(false, results);
                    announced = true;
                }
            }
        }

        private void begin(double volts, Results results) {
            open = true;
            startSeen = watching;
            announced = false;
            startSeconds = seconds;
            startMicros = micros;
            extreme = volts;
            results.wantWaveform();
        }

        void report(boolean ended, Results results) {
            results.event(
                    type,
                    startMicros,
                    Map.of(
                            "duration.ms",
                            1000 * (seconds - startSeconds),
                            "extreme.v",
                            extreme,
                            "partial",
                            startSeen && ended ? 0.0 : 1.0));
        }
    }
}
