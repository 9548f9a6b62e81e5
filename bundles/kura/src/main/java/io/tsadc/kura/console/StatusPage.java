package io.tsadc.kura.console;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.gateway.Gateway;
import io.tsadc.kura.job.JobReport;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The text of the status page. It never waits for a capture, a job or a publisher. */
final class StatusPage {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final MathContext DIGITS = new MathContext(5);
    private static final List<String> CHANNEL_VALUES = List.of("mean", "rms", "min", "max");

    /** The console shows the heading in bold and the text under it, each as one paragraph. */
    record Row(String heading, String text) {}

    private record NamedReport(String name, JobReport report) {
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
                .map(job -> new NamedReport(job.name(), job.report()))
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
            job.report().latest().ifPresent(summary -> rows.add(values(job.name(), summary)));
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
                now + healthy + " of " + count(jobs.size(), "job") + " healthy, " + count(alarms, "alarm") + " raised",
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
        parts.add(detail);
        status.warnings().stream()
                .filter(warning -> !status.detail().contains(warning) && !problems.contains(warning))
                .forEach(warning -> parts.add("Warning: " + warning));
        Losses lost = status.losses();
        parts.add(
                lost.equals(Losses.NONE)
                        ? "Nothing was lost"
                        : "Lost: " + count(lost.boardFrames(), "frame") + " on the board, " + lost.hostFrames()
                                + " in the host, and " + count(lost.uplinkMessages(), "message") + " on the uplink");
        return new Row(
                "Job " + Text.quote(job.name()) + ": " + status.state()
                        + (status.healthy() ? ", healthy" : ", NOT HEALTHY")
                        + (status.alarms().isEmpty() ? "" : ", ALARM: " + String.join(", ", status.alarms())),
                sentences(parts));
    }

    private static Row values(String job, Summary summary) {
        Stream<String> channels = summary.channels().stream().map(StatusPage::describe);
        Stream<String> measurements = summary.measurements().stream().map(StatusPage::describe);
        return new Row(
                "Values of " + Text.quote(job) + " at " + time(summary.window().startUs()),
                Stream.concat(measurements, channels).collect(Collectors.joining("; ")));
    }

    private static String describe(Summary.Channel channel) {
        Map<String, Double> values = channel.values();
        return channel.name() + ": "
                + CHANNEL_VALUES.stream()
                        .filter(values::containsKey)
                        .map(name -> value(name, values.getOrDefault(name, Double.NaN), channel.unit()))
                        .collect(Collectors.joining(", "))
                + (values.getOrDefault("clipped", 0.0) > 0 ? " (clipped)" : "");
    }

    private static String describe(Summary.Measurement measurement) {
        List<String> parts = new ArrayList<>();
        if (measurement.values().getOrDefault("valid", 0.0) == 0) {
            parts.add("not valid");
        }
        measurement.units().forEach((name, unit) -> {
            Double known = measurement.values().get(name);
            if (known != null && !name.equals("valid")) {
                parts.add(value(name, known, unit));
            }
        });
        return measurement.name() + ": " + String.join(", ", parts);
    }

    private static String value(String name, double value, String unit) {
        // An energy total keeps all of its whole digits.
        String number = !Double.isFinite(value) || Math.abs(value) >= 1e5
                ? String.format(Locale.ROOT, "%.0f", value)
                : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
        return ((name.equalsIgnoreCase(unit) ? "" : name) + " " + number + " " + unit).strip();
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
