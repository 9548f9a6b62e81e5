package io.tsadc.kura.run;

import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.state.Entries;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A job's alarms that have had no {@code clear}. They are kept in a state file, so after a crash they are listed from
 * the first status on, and wait for a run to judge them. Safe for any thread.
 */
public final class RaisedAlarms {
    private static final Logger LOG = LoggerFactory.getLogger(RaisedAlarms.class);

    private final String job;
    private final Entries<Map<String, String>> file;
    private final Map<String, Raised> byId = new LinkedHashMap<>();
    private final List<Raised> inherited = new ArrayList<>();

    /** An alarm, and the source whose values raised it. */
    record Raised(String source, Event.Alarm alarm) {
        static Raised of(String id, Map<String, String> texts) {
            return new Raised(
                    texts.getOrDefault("source", ""),
                    new Event.Alarm(
                            texts.getOrDefault("label", id),
                            texts.getOrDefault("rule", ""),
                            texts.getOrDefault("metric", ""),
                            Double.parseDouble(texts.getOrDefault("value", "")),
                            Double.parseDouble(texts.getOrDefault("threshold", "")),
                            Long.parseLong(texts.getOrDefault("window", "")),
                            id));
        }

        Map<String, String> texts() {
            return new TreeMap<>(Map.of(
                    "source", source,
                    "label", alarm.label(),
                    "rule", alarm.rule(),
                    "metric", alarm.metric(),
                    "value", Double.toString(alarm.value()),
                    "threshold", Double.toString(alarm.threshold()),
                    "window", Long.toString(alarm.window())));
        }
    }

    public RaisedAlarms(String job, Entries<Map<String, String>> file) {
        this.job = job;
        this.file = file;
        inherit(file.get(job));
    }

    private void inherit(Map<String, Map<String, String>> saved) {
        saved.forEach((id, texts) -> {
            try {
                Raised raised = Raised.of(id, texts);
                if (byId.putIfAbsent(id, raised) == null) {
                    inherited.add(raised);
                }
            } catch (NumberFormatException e) {
                LOG.warn("A stored alarm is damaged, and is dropped: {}", texts, e);
            }
        });
        if (!saved.isEmpty()) {
            save();
        }
    }

    public synchronized List<String> ids() {
        inherit(file.takeInherited(job));
        return List.copyOf(byId.keySet());
    }

    /** Returns, once, those from before a crash. The caller has each one judged, or ends it. */
    synchronized List<Raised> takeInherited() {
        inherit(file.takeInherited(job));
        List<Raised> taken = List.copyOf(inherited);
        inherited.clear();
        return taken;
    }

    /** Ends those from before a crash, since no run is to come. */
    public void endInherited(JobContext context, JobWriter writer) {
        for (Raised one : takeInherited()) {
            Event clear = Event.clearAtEnd(one.alarm(), context.clock().epochMicros());
            context.outbox().add(Priority.ALARM, () -> writer.event(clear));
            remove(one.alarm().id());
        }
    }

    synchronized void add(String source, Event.Alarm alarm) {
        byId.put(alarm.id(), new Raised(source, alarm));
        save();
    }

    synchronized void remove(String id) {
        byId.remove(id);
        save();
    }

    private void save() {
        Map<String, Map<String, String>> entry = new LinkedHashMap<>();
        byId.forEach((id, raised) -> entry.put(id, raised.texts()));
        file.put(job, entry);
    }
}
