package io.tsadc.kura.driver;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.JobReport;
import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.LatestWindows;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Timetable;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One job's values at one moment, so that all channels of a read come from the same window. */
final class JobValues {
    private static final String HEALTHY = "healthy";
    private static final double NEVER = Double.POSITIVE_INFINITY;
    // Room for a board whose clock is slow, and for a busy gateway.
    private static final double SLOWNESS = 1.03;
    private static final double MARGIN_SECONDS = 3;
    private static final int MOST_METRICS_NAMED = 40;

    private final String name;
    private final Status status;
    private final Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final String whyNone;
    private long windowSerial;
    private long windowMs;

    /**
     * Looks at a job, or throws a {@link TsadcException} if there is none of this name.
     *
     * @param chosen one of its windows, in place of the latest
     */
    JobValues(Gateway gateway, String jobName, Optional<LatestWindows.Entry> chosen) {
        Job job = gateway.job(jobName).orElseThrow(() -> absent(gateway, jobName));
        JobReport report = job.report();
        Optional<LatestWindows.Entry> window = gateway.windows().of(job.name()).map(latest -> chosen.orElse(latest));
        Optional<ActiveSettings> active = job.active();
        name = "job " + Text.quote(job.name());
        status = report.status();
        // While new settings are refused or must wait, the last good ones go on.
        boolean working = status.state().equals(Status.RUNNING)
                || (!report.rejection().isEmpty()
                        && active.isPresent()
                        && !status.state().equals(Status.FAILED));
        if (!working || active.isEmpty()) {
            whyNone = name + " is " + status.state() + ": " + status.detail();
        } else if (window.isEmpty()) {
            whyNone = name + " has had no window since it started";
        } else if (isStale(gateway, window.get(), active.get())) {
            whyNone = "the values of " + name + " are stale, since its next window is overdue: see its status";
        } else {
            whyNone = "";
            windowSerial = window.get().serial();
            take(window.get().summary().get());
        }
    }

    private static TsadcException absent(Gateway gateway, String jobName) {
        List<String> names =
                gateway.jobs().stream().map(job -> Text.quote(job.name())).toList();
        return TsadcException.badParameter("there is no job " + Text.quote(jobName)
                + (names.isEmpty() ? ": create it" : ": set the channel's job to " + String.join(", ", names)));
    }

    private static boolean isStale(Gateway gateway, LatestWindows.Entry window, ActiveSettings active) {
        long ageNanos = gateway.clock().nanos() - window.nanos();
        Timetable timetable = active.settings().timetable();
        Instant then = CronSchedule.now(gateway.clock()).minusNanos(ageNanos);
        double pauseSeconds = switch (timetable.mode()) {
            case CONTINUOUS -> 0;
            case INTERVAL -> timetable.intervalMs() / 1e3;
            case CRON ->
                timetable
                        .cron()
                        .after(then)
                        .map(next -> Duration.between(then, next).toMillis() / 1e3)
                        .orElse(NEVER);
            case MANUAL, TRIGGERED -> NEVER;
        };
        double settlingSeconds =
                active.settings().streaming() ? 0 : active.cost().plan().settlingSeconds();
        return ageNanos / 1e9
                > pauseSeconds + (settlingSeconds + active.cost().windowSeconds()) * SLOWNESS + MARGIN_SECONDS;
    }

    private void take(Summary summary) {
        windowMs = summary.window().startUs() / 1000;
        values.put("window", summary.window().number());
        values.put("rate.hz", summary.window().rateHz());
        values.put("alarms.active", (long) summary.activeAlarms());
        values.put("lost.board", summary.losses().boardFrames());
        values.put("lost.host", summary.losses().hostFrames());
        values.put("lost.uplink", summary.losses().uplinkMessages());
        for (Summary.Channel channel : summary.channels()) {
            channel.values().forEach((value, number) -> values.put(channel.name() + "." + value, number));
        }
        for (Summary.Measurement line : summary.measurements()) {
            line.units().keySet().forEach(value -> values.put(line.name() + "." + value, Double.NaN));
            line.values().forEach((value, number) -> values.put(line.name() + "." + value, number));
        }
    }

    /** Returns that of the window, or 0 if there is none to go by. */
    long windowSerial() {
        return windowSerial;
    }

    /** Returns the start of the window, unless the metric does not come from one. */
    Optional<Long> timeMs(String metric) {
        return windowSerial == 0 || metric.equalsIgnoreCase(HEALTHY) ? Optional.empty() : Optional.of(windowMs);
    }

    /** Returns a Double, a Long or a Boolean, or throws a {@link TsadcException} with the reason. */
    Object read(String metric) {
        if (metric.equalsIgnoreCase(HEALTHY)) {
            return status.healthy();
        }
        if (!whyNone.isEmpty()) {
            throw TsadcException.badParameter(whyNone);
        }
        Object value = values.get(metric);
        if (value == null) {
            throw TsadcException.badParameter(
                    name + " has no value " + Text.quote(metric) + ": set the channel's metric to " + choices(metric));
        }
        if (value.equals(Double.NaN)) {
            String prefix = stem(metric) + ": ";
            throw TsadcException.badParameter(name + " left " + metric + " out of its latest window: "
                    + status.warnings().stream()
                            .filter(warning -> warning.regionMatches(true, 0, prefix, 0, prefix.length()))
                            .findFirst()
                            .orElse("it could not be measured"));
        }
        return value;
    }

    private String choices(String wrong) {
        List<String> near = values.keySet().stream()
                .filter(metric -> stem(metric).equalsIgnoreCase(stem(wrong)))
                .toList();
        List<String> all = near.isEmpty() ? List.copyOf(values.keySet()) : near;
        return String.join(", ", all.subList(0, Math.min(all.size(), MOST_METRICS_NAMED)))
                + (all.size() > MOST_METRICS_NAMED ? ", another of its summary" : "") + " or " + HEALTHY;
    }

    private static String stem(String metric) {
        return metric.replaceFirst("\\..*", "");
    }
}
