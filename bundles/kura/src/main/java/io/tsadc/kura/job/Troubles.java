package io.tsadc.kura.job;

import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.Run;
import io.tsadc.kura.settings.Advice;
import io.tsadc.telemetry.Losses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds what keeps a job that is at work from delivering, in words that stay the same while the cause does. */
final class Troubles {
    // At boot a publisher comes a moment after the jobs.
    private static final long BIND_NANOS = 3_000_000_000L;
    private static final double OVERLOADED_PERCENT = 70;
    private static final double LOAD_STEP_PERCENT = 20;

    private final JobContext job;
    private final long startNanos;
    private Losses seen;
    private long boardLossNanos;
    private long hostLossNanos;
    private long uplinkLossNanos;
    private double toldLoadPercent;

    Troubles(JobContext job) {
        this.job = job;
        this.startNanos = job.clock().nanos();
        this.seen = job.losses().now();
        this.boardLossNanos = startNanos - Run.TROUBLE_NANOS;
        this.hostLossNanos = boardLossNanos;
        this.uplinkLossNanos = boardLossNanos;
    }

    /** For one thread at a time. */
    List<String> find(JobState state, double loadPercent) {
        long nanos = job.clock().nanos();
        Losses now = job.losses().now();
        boardLossNanos = now.boardFrames() > seen.boardFrames() ? nanos : boardLossNanos;
        hostLossNanos = now.hostFrames() > seen.hostFrames() ? nanos : hostLossNanos;
        uplinkLossNanos = now.uplinkMessages() > seen.uplinkMessages() ? nanos : uplinkLossNanos;
        seen = now;

        List<String> troubles = new ArrayList<>();
        if (nanos - boardLossNanos < Run.TROUBLE_NANOS) {
            troubles.add("samples were lost in the board (lost.board): if this goes on, lower the rate, use"
                    + " lower-numbered channels, or let the drain run at real-time priority");
        }
        Optional<String> shortfall = state.run().flatMap(Run::shortfall);
        boolean hostLoss = nanos - hostLossNanos < Run.TROUBLE_NANOS;
        if (hostLoss || (shortfall.isPresent() && loadPercent >= OVERLOADED_PERCENT)) {
            troubles.add(explainLoad(state, loadPercent, hostLoss));
        } else {
            toldLoadPercent = 0;
        }
        shortfall.ifPresent(troubles::add);
        String uplink = job.outbox().unbound() && nanos - startNanos < BIND_NANOS
                ? ""
                : job.outbox().problem();
        if (!uplink.isEmpty()) {
            troubles.add(uplink);
        } else if (nanos - uplinkLossNanos < Run.TROUBLE_NANOS) {
            troubles.add("messages were dropped (lost.uplink): if this goes on, publish less or raise queue.bytes");
        }
        return troubles;
    }

    private String explainLoad(JobState state, double loadPercent, boolean hostLoss) {
        if (toldLoadPercent == 0 || Math.abs(loadPercent - toldLoadPercent) >= LOAD_STEP_PERCENT) {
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
