package io.tsadc.cli.view;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A job's state, source and alarms, worked out from messages whose kinds may have overtaken each other. */
final class JobState {
    private static final int RUNS_REMEMBERED = 8;
    private static final int MAX_ALARMS = 256;

    private final Deque<String> endedRuns = new ArrayDeque<>();
    private final Map<String, Event> alarms = new LinkedHashMap<>();
    private String run;
    private String source;
    private String state = "unknown";
    private String detail = "";
    private String rejection = "";
    private Losses losses = Losses.NONE;
    private long lossesMs = Long.MIN_VALUE;
    private long statusMs = Long.MIN_VALUE;
    private long alarmWindow = -1;
    private int alarmCount;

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
            add(status, sentMs);
        } else if (telemetry.content() instanceof Summary summary) {
            add(summary, sentMs);
        } else if (telemetry.content() instanceof Event event) {
            add(event);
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
        alarms.clear();
        alarmCount = 0;
        alarmWindow = -1;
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
    }

    private void add(Summary summary, long sentMs) {
        if (sentMs > statusMs && !state.equals(Status.RUNNING)) {
            state = Status.RUNNING;
            detail = "";
        }
        // The totals only rise, which also carries them across a step of the gateway's clock.
        if (sentMs >= lossesMs || total(summary.losses()) > total(losses)) {
            losses = summary.losses();
        }
        if (summary.window().number() >= alarmWindow) {
            alarmCount = summary.activeAlarms();
            if (alarmCount == 0) {
                alarms.clear();
            }
        }
    }

    private static long total(Losses losses) {
        return losses.boardFrames() + losses.hostFrames() + losses.uplinkMessages();
    }

    private void add(Event event) {
        String label = String.valueOf(event.facts().get("alarm"));
        if (event.name().equals(Event.ALARM) && alarms.size() < MAX_ALARMS) {
            alarms.put(label, new Event(event.name(), event.timeUs(), event.detail(), Map.of()));
        } else if (event.name().equals(Event.CLEAR)) {
            alarms.remove(label);
            alarmCount = Math.max(alarmCount - 1, 0);
        } else {
            return;
        }
        if (event.facts().get("window") instanceof Number window) {
            alarmWindow = window.longValue();
        }
    }

    void addTo(Map<String, Object> json) {
        json.put("state", state);
        json.put("source", source);
        json.put("alarmCount", Math.max(alarmCount, alarms.size()));
    }

    void addDetailsTo(Map<String, Object> json) {
        json.put("detail", detail);
        json.put("rejection", rejection);
        json.put("alarms", alarms.values().stream().map(Event::detail).toList());
        json.put("lostBoard", losses.boardFrames());
        json.put("lostHost", losses.hostFrames());
        json.put("lostUplink", losses.uplinkMessages());
    }

    long sizeBytes() {
        long chars = Stream.concat(Stream.of(run, source, state, detail, rejection), endedRuns.stream())
                .mapToLong(String::length)
                .sum();
        for (Map.Entry<String, Event> alarm : alarms.entrySet()) {
            chars += alarm.getKey().length() + alarm.getValue().detail().length();
        }
        return Character.BYTES * chars;
    }
}
