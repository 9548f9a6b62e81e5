package io.tsadc.cli.view;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The raised alarms of one run. A status lists them all, events change them, and a summary counts them. These kinds may
 * overtake each other, so the time of sending decides. A gateway of version 1.0 sends no list.
 */
final class RaisedAlarms {
    private static final int MAX_ALARMS = 256;

    /** An alarm's latest event. */
    private record Change(long sentMs, boolean raised, String detail) {}

    private final Set<String> ids = new LinkedHashSet<>();
    private final Map<String, Change> changes = new HashMap<>();
    private long listMs = Long.MIN_VALUE;
    private long eventWindow = -1;
    private int counted;

    void addList(List<String> raised, long sentMs) {
        if (sentMs < listMs) {
            // Statuses keep their order, so the gateway's clock was set back.
            changes.clear();
        }
        listMs = sentMs;
        ids.clear();
        raised.stream().limit(MAX_ALARMS).forEach(ids::add);
        changes.forEach((id, change) -> {
            if (change.sentMs() > sentMs) {
                apply(id, change);
            }
        });
        counted = 0;
    }

    void add(Event event, long sentMs) {
        boolean raised = event.name().equals(Event.ALARM);
        if (!raised && !event.name().equals(Event.CLEAR)) {
            return;
        }
        String id = String.valueOf(event.facts().get("alarm.id"));
        if (changes.size() < MAX_ALARMS || changes.containsKey(id)) {
            Change change = new Change(sentMs, raised, event.detail());
            changes.put(id, change);
            if (sentMs >= listMs) {
                apply(id, change);
            }
        }
        counted = raised ? counted : Math.max(counted - 1, 0);
        if (event.facts().get("window") instanceof Number window) {
            eventWindow = window.longValue();
        }
    }

    private void apply(String id, Change change) {
        if (change.raised()) {
            ids.add(id);
        } else {
            ids.remove(id);
        }
    }

    void add(Summary summary, long sentMs) {
        if (sentMs > listMs && summary.window().number() >= eventWindow) {
            counted = summary.activeAlarms();
            if (counted == 0) {
                ids.clear();
            }
        }
    }

    /** Includes those that only a summary has told of, which have no name here. */
    int count() {
        return Math.max(counted, ids.size());
    }

    /** Returns each alarm's event in words, or only its id if the event was not heard. */
    List<String> texts() {
        return ids.stream()
                .map(id -> {
                    Change change = changes.get(id);
                    return change != null && change.raised() ? change.detail() : id + " is raised";
                })
                .toList();
    }

    long chars() {
        long ofChanges = changes.entrySet().stream()
                .mapToLong(change ->
                        change.getKey().length() + change.getValue().detail().length())
                .sum();
        return ofChanges + ids.stream().mapToLong(String::length).sum();
    }
}
