package io.tsadc.integration;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A gateway's telemetry in the order of arrival, without the repeats that QoS 1 allows. Thread-safe. */
public final class Inbox {
    private final List<Heard> messages = new ArrayList<>();
    private final Set<List<String>> seen = new HashSet<>();

    synchronized void add(Heard message) {
        if (seen.add(List.of(message.text("job"), message.run(), message.text("kind"), message.text("seq")))) {
            messages.add(message);
        }
    }

    /** Forgets what has come so far. */
    public synchronized void clear() {
        messages.clear();
    }

    public synchronized List<Heard> all(String job, String kind, Predicate<Heard> wanted) {
        return messages.stream()
                .filter(message -> message.has("job", job) && message.has("kind", kind) && wanted.test(message))
                .toList();
    }

    /** Waits for the first such message, which may have come already. */
    public Heard first(String job, String kind, Predicate<Heard> wanted) {
        return first(1, Patience.USUAL, job, kind, wanted).get(0);
    }

    public List<Heard> first(int count, Duration patience, String job, String kind, Predicate<Heard> wanted) {
        Patience.until(patience, () -> all(job, kind, wanted).size() >= count, () -> {
            String story = all(job, "status", any -> true).stream()
                    .map(status -> status.text("source") + " " + status.text("state") + ": " + status.text("detail"))
                    .collect(Collectors.joining("\n"));
            return job + " sent " + all(job, kind, wanted).size() + " of " + count + " awaited " + kind
                    + " messages. Its statuses:\n" + story;
        });
        return all(job, kind, wanted).subList(0, count);
    }

    public Heard status(String job, String state) {
        return first(job, "status", status -> status.has("state", state));
    }

    /** The first summary of the run that a message belongs to. */
    public Heard summaryOfRun(Heard other) {
        return first(other.text("job"), "summary", summary -> summary.run().equals(other.run()));
    }
}
