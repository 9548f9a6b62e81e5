package io.tsadc.kura.settings;

import io.tsadc.acquisition.Plan;
import io.tsadc.acquisition.Request;
import io.tsadc.analysis.AnalysisOptions;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is worth saying about settings that are allowed. */
public final class Advice {
    // Twice 60 Hz, below which mains hum folds into the values.
    private static final double SLOW_HZ = 120;

    private Advice() {}

    /** Returns the advice that follows from a job's own settings. */
    static List<String> on(JobSettings job, Plan plan, double holdSeconds, double periodSeconds) {
        List<String> advice = new ArrayList<>(job.warnings());
        advice.addAll(job.analysis().plan().warnings(AnalysisSettings.ranges(plan.format())));
        Request request = job.request();
        boolean singleSamples = job.samples() == 1 && !job.streaming();
        if (request.scanHz() == 0 && (request.rateHz() <= SLOW_HZ || singleSamples)) {
            advice.add("the boards have no anti-alias filter, so mains hum and noise show as drift in slow samples:"
                    + " set scan.hz, such as 2000 with a rate of 10 Hz or less, or use the mean of a fast capture of"
                    + " 200 ms");
        }
        if (request.scanHz() > 0 && request.externalTrigger().isPresent()) {
            advice.add("the filter must settle, so each window begins " + Text.number(round(plan.settlingSeconds() / 2))
                    + " s after the external trigger: to see what comes before, set scan.hz to 0 or use a level"
                    + " trigger");
        }
        if (holdSeconds >= periodSeconds) {
            advice.add("a capture takes " + Text.number(round(holdSeconds)) + " s, but one is due every "
                    + Text.number(periodSeconds) + " s, so some will be skipped: use fewer samples, a higher"
                    + " rate or more time between captures");
        }
        return advice;
    }

    /** Returns a warning if either of two jobs on one board holds it for longer than the other can wait. */
    public static Optional<String> onSharing(JobSettings job, Cost cost, JobSettings other, Cost otherCost) {
        String name = Text.quote(other.request().owner());
        String board = " board " + job.request().board() + " for up to ";
        String remedy = " s: shorten the long capture, or move one of the jobs to another board";
        if (otherCost.holdSeconds() > cost.periodSeconds()) {
            return Optional.of("job " + name + " holds" + board + Text.number(round(otherCost.holdSeconds()))
                    + " s at a time, but this job is due every " + Text.number(cost.periodSeconds()) + remedy);
        }
        if (cost.holdSeconds() > otherCost.periodSeconds()) {
            return Optional.of(
                    "this job holds" + board + Text.number(round(cost.holdSeconds())) + " s at a time, but job " + name
                            + " is due every " + Text.number(otherCost.periodSeconds()) + remedy);
        }
        return Optional.empty();
    }

    private static double round(double seconds) {
        return Math.ceil(seconds * 1000) / 1000;
    }

    /** Names the settings that cost a job the most time. */
    public static String whatToReduce(JobSettings job) {
        AnalysisOptions options = job.analysis().options();
        List<String> costly = new ArrayList<>();
        options.envelope().ifPresent(band -> costly.add("envelope.band"));
        if (options.spectrum() || !options.bands().isEmpty()) {
            costly.add("spectrum and bands");
        }
        if (!job.analysis().plan().measurements().isEmpty()) {
            costly.add("some measurements");
        }
        if (job.uplink().waveforms() == Uplink.Waveforms.ALWAYS) {
            costly.add("waveform=always");
        }
        return "reduce rate.hz or channels" + (costly.isEmpty() ? "" : ", or do without " + String.join(", ", costly));
    }
}
