package io.tsadc.kura.console;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.JobReport;
import io.tsadc.kura.record.store.RecordInfo;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The text of the status page. It never waits for a capture, a job or a publisher. */
final class StatusPage {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    // The console draws every row alike, so only the first word can catch the eye.
    private static final String TROUBLE = "TROUBLE: ";

    /** The console shows the heading in bold and the text under it, each as one paragraph. */
    record Row(String heading, String text) {}

    private record NamedReport(
            String name, JobReport report, Optional<String> uplinkProblem, Optional<RecordInfo> record) {
        /** The lower, the more urgent. Every job's warnings repeat the gateway's problems, so those do not count. */
        int rank(List<String> problems) {
            Status status = report.status();
            if (!status.healthy()) {
                return 0;
            }
            return !status.alarms().isEmpty() ? 1 : problems.containsAll(status.warnings()) ? 3 : 2;
        }
    }

    private final Gateway gateway;

    StatusPage(Gateway gateway) {
        this.gateway = gateway;
    }

    List<Row> rows() {
        List<String> problems = gateway.problems();
        List<NamedReport> jobs = gateway.jobs().stream()
                .map(job -> new NamedReport(
                        job.name(),
                        job.report(),
                        job.uplink().problem(),
                        job.records().latest()))
                .sorted(Comparator.comparingInt(job -> job.rank(problems)))
                .toList();
        List<Row> rows = new ArrayList<>();
        rows.add(overview(jobs));
        Row source = source();
        rows.add(source);
        problems.stream()
                .filter(problem -> !source.text().contains(problem))
                .forEach(problem -> rows.add(new Row("Problem", problem)));
        for (NamedReport job : jobs) {
            rows.add(state(job, problems));
            job.report().latest().ifPresent(summary -> rows.addAll(values(job.name(), summary)));
            job.record().ifPresent(record -> rows.add(latest(record)));
        }
        if (gateway.jobs().stream().anyMatch(job -> job.uplink().unconfirmed())) {
            rows.add(new Row(
                    "Uplink: not confirmed",
                    "At QoS 0 a job cannot tell whether its messages reach the broker. To be sure of that, give"
                            + " its publisher QoS 1 under Cloud Connections."));
        }
        return rows;
    }

    private Row overview(List<NamedReport> jobs) {
        String now = "At " + time(gateway.clock().epochMicros()) + ": ";
        if (jobs.isEmpty()) {
            return new Row(
                    now + "no jobs",
                    "To make one, press + beside Services, choose the factory io.tsadc.Capture and name the job.");
        }
        List<Status> statuses = jobs.stream().map(job -> job.report().status()).toList();
        long healthy = statuses.stream().filter(Status::healthy).count();
        int alarms =
                statuses.stream().mapToInt(status -> status.alarms().size()).sum();
        return new Row(
                (healthy < jobs.size() ? TROUBLE : "") + now + healthy + " of " + count(jobs.size(), "job")
                        + " healthy, " + count(alarms, "alarm") + " raised",
                "Troubled jobs come first. To change a job, open it under Services.");
    }

    private Row source() {
        try {
            return bus(gateway.acquisition().requireBus());
        } catch (TsadcException e) {
            String why = String.valueOf(e.getMessage());
            return new Row("Source: none", sentences(List.of(Character.toUpperCase(why.charAt(0)) + why.substring(1))));
        }
    }

    private Row bus(BusInfo bus) {
        String boards = gateway.acquisition().boards().stream()
                .map(board -> board.model() + " as board " + board.slot())
                .collect(Collectors.joining(", "));
        return new Row(
                "Source: " + bus.source().label() + (bus.source() == Source.SIMULATOR ? " (no value is real)" : ""),
                sentences(List.of(
                        "Bus: " + bus.description(),
                        "Boards: "
                                + (boards.isEmpty() ? "none found; check that they are seated and powered" : boards))));
    }

    private static Row state(NamedReport job, List<String> problems) {
        Status status = job.report().status();
        String detail = status.detail();
        List<String> parts = new ArrayList<>();
        for (String problem : problems) {
            detail = detail.replace("; " + problem, "");
        }
        status.warnings().stream()
                .filter(warning -> !status.detail().contains(warning) && !problems.contains(warning))
                .forEach(warning -> parts.add("Warning: " + warning));
        // What is wrong comes first: in the detail, or else in the warnings of a job that is running.
        parts.add(status.healthy() || !status.state().equals(Status.RUNNING) ? 0 : parts.size(), detail);
        job.uplinkProblem()
                .filter(problem -> !status.warnings().contains(problem))
                .ifPresent(problem -> parts.add("Uplink: " + problem));
        Losses lost = status.losses();
        parts.add(
                lost.equals(Losses.NONE)
                        ? "Nothing was lost"
                        : "Lost: " + count(lost.boardFrames(), "frame") + " on the board, " + lost.hostFrames()
                                + " in the host, and " + count(lost.uplinkMessages(), "message") + " on the uplink");
        return new Row(
                (!status.healthy() ? TROUBLE : status.alarms().isEmpty() ? "" : "ALARM: ") + "Job "
                        + Text.quote(job.name()) + ": " + status.state()
                        + (status.healthy() ? ", healthy" : ", NOT HEALTHY")
                        + (status.alarms().isEmpty() ? "" : ", raised: " + String.join(", ", status.alarms())),
                sentences(parts));
    }

    /** A meter's channels say nothing that its values do not. */
    private static List<Row> values(String job, Summary summary) {
        String origin = Text.quote(job) + " at " + time(summary.window().startUs());
        List<Row> rows = new ArrayList<>();
        for (Summary.Measurement measurement : summary.measurements()) {
            rows.add(new Row(
                    (Readings.valid(measurement) ? "" : "NOT VALID: ") + "Values of " + measurement.name() + " in "
                            + origin,
                    Readings.of(measurement)));
        }
        if (summary.measurements().stream().noneMatch(Readings::isPower)) {
            rows.add(new Row("Values of " + origin, Readings.of(summary.channels())));
        }
        List<Summary.Channel> clipped =
                summary.channels().stream().filter(Readings::clipped).toList();
        if (!clipped.isEmpty()) {
            rows.add(new Row("CLIPPED: Channels of " + origin + " at the end of their range", Readings.of(clipped)));
        }
        return rows;
    }

    private static Row latest(RecordInfo record) {
        return new Row(
                "Latest record of " + Text.quote(record.job()),
                "Number " + record.id() + ": " + record.cause() + " at " + time(record.timeUs())
                        + (record.complete() ? "" : ", cut short") + ". Fetch it with tsadc records.");
    }

    private static String sentences(List<String> parts) {
        return parts.stream()
                .filter(part -> !part.isBlank())
                .map(part -> part.endsWith(".") ? part : part + ".")
                .collect(Collectors.joining(" "));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private static String time(long epochMicros) {
        return TIME.format(Instant.EPOCH.plus(epochMicros, ChronoUnit.MICROS));
    }
}
