package io.tsadc.kura.job;

import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.publish.UplinkCheck;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.settings.Advice;
import io.tsadc.telemetry.Losses;
import java.util.EnumMap;
import java.util.Map;

/** Finds the troubles of a job that is at work, in words that stay the same while the cause does. */
final class Troubles {
    private static final double OVERLOADED_PERCENT = 70;
    private static final double LOAD_STEP_PERCENT = 20;

    private final JobContext job;
    private final UplinkCheck uplink;
    private Losses seen;
    private double toldLoadPercent;

    Troubles(JobContext job, UplinkCheck uplink) {
        this.job = job;
        this.uplink = uplink;
        this.seen = job.losses().now();
    }

    /** Notes the losses since the last look, and returns the troubles that last. For one thread at a time. */
    Map<Trouble, String> look(JobState state, double loadPercent) {
        Map<Trouble, String> lasting = new EnumMap<>(Trouble.class);
        state.run().ifPresent(run -> lasting.putAll(run.troubles()));
        uplink.trouble().ifPresent(cause -> lasting.put(Trouble.UPLINK, cause));
        Losses now = job.losses().now();
        if (now.hostFrames() > seen.hostFrames()) {
            job.health().note(Trouble.LOAD, explainLoad(state, loadPercent, true));
        } else if (lasting.containsKey(Trouble.SHORTFALL) && loadPercent >= OVERLOADED_PERCENT) {
            job.health().note(Trouble.LOAD, explainLoad(state, loadPercent, false));
        }
        if (now.uplinkMessages() > seen.uplinkMessages()) {
            // Where the uplink has a trouble of its own, that has the remedy.
            String remedy =
                    lasting.containsKey(Trouble.UPLINK) ? "" : ": if this goes on, publish less or raise queue.bytes";
            job.health().note(Trouble.UPLINK_LOSS, "messages were dropped (lost.uplink)" + remedy);
        }
        seen = now;
        return lasting;
    }

    private String explainLoad(JobState state, double loadPercent, boolean hostLoss) {
        if (toldLoadPercent == 0
                || Math.abs(loadPercent - toldLoadPercent) >= LOAD_STEP_PERCENT
                || (loadPercent < OVERLOADED_PERCENT) != (toldLoadPercent < OVERLOADED_PERCENT)) {
            toldLoadPercent = loadPercent;
        }
        String load = "its load is " + Math.round(toldLoadPercent) + " % of the time";
        if (hostLoss && toldLoadPercent < OVERLOADED_PERCENT) {
            return "samples were lost in the gateway (lost.host) although the job has time to spare, as " + load
                    + ": something else held the gateway up; look at its other jobs, bundles and heap";
        }
        return "the job cannot keep up" + (hostLoss ? " and loses samples (lost.host)" : "") + ", as " + load + ": "
                + state.active()
                        .map(active -> Advice.whatToReduce(active.settings()))
                        .orElse("lower the rate");
    }
}
