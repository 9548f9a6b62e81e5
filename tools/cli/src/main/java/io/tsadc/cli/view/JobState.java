package io.tsadc.cli.view;

import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A job's state, health, source and alarms, worked out from messages whose kinds may have overtaken each other. */
final class JobState {
    private static final int RUNS_REMEMBERED = 8;

    private final Deque<String> endedRuns = new ArrayDeque<>();
    private RaisedAlarms alarms = new RaisedAlarms();
    private String run;
    private String source;
    private String state = "unknown";
    private String detail = "";
    private String rejection = "";
    private Losses losses = Losses.NONE;
    private long lossesMs = Long.MIN_VALUE;
    private long statusMs = Long.MIN_VALUE;
    /** False for a gateway of version 1.0, whose statuses have no health, warnings or alarms. */
    private boolean reportsHealth;

    private boolean healthy = true;
    private List<String> warnings = List.of();

    JobState(Header first) {
        run = first.run();
        source = first.source();
    }

    void add(Telemetry telemetry) {
        Header header = telemetry.header();
        long sentMs = telemetry.message().timestampMs();
        if (endedRuns.contains(header.run())) {
            return;
        }
        if (!header.run().equals(run)) {
            startRun(header);
        }
        if (telemetry.content() instanceof Status status) {
            reportsHealth = telemetry.message().metrics().containsKey("healthy");
            add(status, sentMs);
        } else if (telemetry.content() instanceof Summary summary) {
            add(summary, sentMs);
        } else if (telemetry.content() instanceof Event event) {
            alarms.add(event, sentMs);
        }
    }

    /** Runs have no order, so a straggler from before we listened can pass for new. A status settles the matter. */
    private void startRun(Header header) {
        if (header.kind() == Kind.STATUS) {
            endedRuns.addFirst(run);
        }
        if (endedRuns.size() > RUNS_REMEMBERED) {
            endedRuns.removeLast();
        }
        run = header.run();
        source = header.source();
        alarms = new RaisedAlarms();
        lossesMs = Long.MIN_VALUE;
    }

    private void add(Status status, long sentMs) {
        losses = status.losses();
        lossesMs = sentMs;
        state = status.state();
        statusMs = sentMs;
        // A rejection stays on display even when summaries show that the last good settings still run.
        boolean rejected = state.equals(Status.REJECTED);
        rejection = rejected ? status.detail() : "";
        detail = rejected ? "" : status.detail();
        healthy = status.healthy();
        // The page does not show the detail of a running job, so there a warning is never a repeat.
        warnings = state.equals(Status.RUNNING) ? status.warnings() : Wording.warnings(status);
        if (reportsHealth) {
            alarms.addList(status.alarms(), sentMs);
        }
    }

    private void add(Summary summary, long sentMs) {
        if (sentMs > statusMs && !state.equals(Status.RUNNING)) {
            state = Status.RUNNING;
            detail = "";
            healthy = reportsHealth ? healthy : rejection.isEmpty();
        }
        // The totals only rise, which also carries them across a step of the gateway's clock.
        if (sentMs >= lossesMs || total(summary.losses()) > total(losses)) {
            losses = summary.losses();
        }
        alarms.add(summary, sentMs);
    }

    private static long total(Losses losses) {
        return losses.boardFrames() + losses.hostFrames() + losses.uplinkMessages();
    }

    void addTo(Map<String, Object> json) {
        json.put("state", state);
        json.put("source", source);
        json.put("alarmCount", alarms.count());
        json.put("healthy", healthy);
    }

    void addDetailsTo(Map<String, Object> json) {
        json.put("detail", detail);
        json.put("rejection", rejection);
        json.put("alarms", alarms.texts());
        json.put("warnings", warnings);
        json.put("lostBoard", losses.boardFrames());
        json.put("lostHost", losses.hostFrames());
        json.put("lostUplink", losses.uplinkMessages());
    }

    long sizeBytes() {
        long chars = Stream.of(List.of(run, source, state, detail, rejection), endedRuns, warnings)
                .flatMap(Collection::stream)
                .mapToLong(String::length)
                .sum();
        return Character.BYTES * (chars + alarms.chars());
    }
}
