package io.tsadc.kura.job;

import io.tsadc.hal.config.Text;
import io.tsadc.kura.health.Health;
import io.tsadc.kura.publish.UplinkCheck;
import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.Run;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Advice;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.Losses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gathers what a job's user should know even while the job is healthy. Safe for any thread. */
public final class Warnings {
    private static final double KURA_MESSAGES_PER_SECOND = 1;
    private static final long INHERITED_NANOS = 60_000_000_000L;

    private final JobContext job;
    private final JobServices services;
    private final UplinkCheck uplink;
    private final long startNanos;

    Warnings(JobContext job, JobServices services, UplinkCheck uplink) {
        this.uplink = uplink;
        this.job = job;
        this.services = services;
        this.startNanos = job.clock().nanos();
    }

    /** Returns the warnings about a job's settings, alone and beside the other jobs that there are. */
    public static List<String> about(JobSettings settings, Cost cost, List<Job> jobs) {
        List<String> warnings = new ArrayList<>(cost.advice());
        List<ActiveSettings> neighbours = jobs.stream()
                .filter(other -> !other.name().equals(settings.request().owner()))
                .flatMap(other -> other.active().stream())
                .filter(other ->
                        other.settings().request().board() == settings.request().board())
                .toList();
        // A stream serves all captures on its board at once, so none waits for another.
        if (neighbours.stream().noneMatch(other -> other.settings().streaming())) {
            neighbours.forEach(other -> Advice.onSharing(settings, cost, other.settings(), other.cost())
                    .ifPresent(warnings::add));
        }
        return warnings;
    }

    List<String> find(JobState state) {
        List<String> warnings = new ArrayList<>(state.run().map(Run::warnings).orElse(List.of()));
        state.active()
                .ifPresent(active -> warnings.addAll(
                        about(active.settings(), active.cost(), services.jobs().get())));
        if (CronSchedule.now(job.clock()).isBefore(CronSchedule.EARLIEST_SET_CLOCK)) {
            warnings.add("the gateway's clock is not set, so all times are wrong: set it, or let a time service do so");
        }
        if (state.active().isPresent() && uplink.unconfirmed()) {
            unconfirmedRate().ifPresent(warnings::add);
        }
        Losses inherited = job.losses().inherited();
        if (!inherited.equals(Losses.NONE) && job.clock().nanos() - startNanos < INHERITED_NANOS) {
            warnings.add("before it was last stopped, this job lost " + inherited.uplinkMessages() + " messages and "
                    + (inherited.boardFrames() + inherited.hostFrames()) + " frames that it could not report: its"
                    + " totals begin with them");
        }
        warnings.addAll(job.records().warnings());
        warnings.addAll(services.state().warnings());
        return warnings;
    }

    /** Kura's rate limit is for the whole connection, so all jobs count, with their statuses. */
    private Optional<String> unconfirmedRate() {
        double perSecond = services.jobs().get().stream()
                .flatMap(one -> one.active().stream())
                .mapToDouble(active -> active.cost().messagesPerSecond() + 1e9 / Health.REPEAT_NANOS)
                .sum();
        return perSecond <= KURA_MESSAGES_PER_SECOND
                ? Optional.empty()
                : Optional.of(
                        "the jobs send up to " + Text.number(Math.ceil(perSecond * 10) / 10) + " messages a second,"
                                + " and at QoS 0 nothing shows whether they arrive: see that the rate limit in Kura's"
                                + " DataService (by default one a second) allows that, or use QoS 1");
    }
}
