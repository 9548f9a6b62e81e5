package io.tsadc.kura;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Holds what a subscriber received against what the messages themselves say was sent. */
public final class Ledger {
    private final List<String> findings = new ArrayList<>();
    private long missingMessages;

    private Ledger() {}

    /** Returns all that is unaccounted for. Every job must have been stopped, and have published every summary. */
    public static List<String> findings(List<Telemetry> received) {
        List<String> all = new ArrayList<>();
        groupBy(received, one -> one.header().job()).forEach((job, messages) -> {
            Ledger ledger = new Ledger();
            ledger.checkJob(messages);
            ledger.findings.forEach(finding -> all.add(job + ": " + finding));
        });
        return all;
    }

    private static <K> Map<K, List<Telemetry>> groupBy(List<Telemetry> messages, Function<Telemetry, K> key) {
        return messages.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static <T> List<T> contents(List<Telemetry> messages, Class<T> type) {
        return messages.stream()
                .map(Telemetry::content)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    private void checkJob(List<Telemetry> messages) {
        groupBy(messages, one -> one.header().run()).values().forEach(this::checkRun);
        List<Status> statuses = contents(messages, Status.class);
        Losses totals = statuses.get(statuses.size() - 1).losses();
        if (missingMessages > totals.uplinkMessages()) {
            findings.add(missingMessages + " messages are missing, but lost.uplink is " + totals.uplinkMessages());
        }
        long gapFrames = sum(contents(messages, Event.class), Event.GAP, "frames");
        long lostFrames = totals.boardFrames() + totals.hostFrames();
        if (gapFrames > lostFrames || (gapFrames < lostFrames && totals.uplinkMessages() == 0)) {
            findings.add("the gaps hold " + gapFrames + " frames, but the totals " + lostFrames);
        }
    }

    private void checkRun(List<Telemetry> run) {
        List<Event> events = contents(run, Event.class);
        List<Summary> summaries = contents(run, Summary.class);
        Map<Kind, List<Telemetry>> byKind = groupBy(run, one -> one.header().kind());
        byKind.values().forEach(messages -> missingMessages += holes(messages));
        if (events.stream().noneMatch(event -> event.name().equals(Event.END))) {
            // Only the uplink may have lost the end of a run that gave anything.
            missingMessages += summaries.isEmpty() ? 0 : 1;
            missingMessages += checkAlarms(events, false);
            return;
        }
        long windows = sum(events, Event.END, "windows");
        missingMessages += windows - summaries.size() - holes(byKind.getOrDefault(Kind.SUMMARY, List.of()));
        if (holes(byKind.get(Kind.EVENT)) == 0) {
            checkAlarms(events, true);
            checkIndices(summaries, events, windows);
        }
    }

    private static long holes(List<Telemetry> ofOneKind) {
        return ofOneKind.stream().mapToLong(one -> one.header().seq() + 1).max().orElse(0) - ofOneKind.size();
    }

    /** Returns how many alarms were never cleared. */
    private int checkAlarms(List<Event> events, boolean complete) {
        Set<Object> raised = new HashSet<>();
        for (Event event : events) {
            Object id = event.facts().get("alarm.id");
            boolean inTurn = id == null || (event.name().equals(Event.ALARM) ? raised.add(id) : raised.remove(id));
            if (complete && !inTurn) {
                findings.add("out of turn: " + event.detail());
            }
        }
        if (complete && !raised.isEmpty()) {
            findings.add("never cleared: " + raised);
        }
        return raised.isEmpty() ? 0 : 1;
    }

    private void checkIndices(List<Summary> summaries, List<Event> events, long windows) {
        long frames = sum(events, Event.END, "frames");
        if (frames == 0
                || summaries.isEmpty()
                || summaries.get(0).window().triggerIndex().isPresent()) {
            return;
        }
        int samples = summaries.get(0).window().samples();
        long covered = windows * samples + sum(events, Event.GAP, "frames") + sum(events, Event.END, "unfinished");
        if (covered != frames || sum(events, Event.END, "unfinished") >= samples) {
            findings.add("windows and gaps cover " + covered + " of a run's " + frames + " frames");
        }
        List<long[]> spans = new ArrayList<>();
        summaries.forEach(one -> spans.add(new long[] {one.window().firstIndex(), samples}));
        events.stream()
                .filter(event -> event.name().equals(Event.GAP))
                .forEach(gap -> spans.add(new long[] {fact(gap, "first.index"), fact(gap, "frames")}));
        spans.sort(Comparator.comparingLong(span -> span[0]));
        long next = 0;
        for (long[] span : spans) {
            if (span[0] < next || (span[0] - next) % samples != 0) {
                findings.add("index " + span[0] + " follows " + next);
            }
            next = span[0] + span[1];
        }
    }

    private static long sum(List<Event> events, String name, String fact) {
        return events.stream()
                .filter(event -> event.name().equals(name))
                .mapToLong(event -> fact(event, fact))
                .sum();
    }

    private static long fact(Event event, String name) {
        return (Long) event.facts().get(name);
    }
}
