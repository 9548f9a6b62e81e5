package io.tsadc.cli.request;

import com.google.gson.JsonObject;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A gateway's components as they are now: their stored properties over CONF-V1, and the state of the jobs. */
final class Components {
    static final long POLL_MS = 250;

    private static final List<String> CONFIGURATIONS = List.of("configurations");

    interface Question<T> {
        Optional<T> ask() throws IOException, InterruptedException;
    }

    private final Requester requester;

    Components(Requester requester) {
        this.requester = requester;
    }

    /** Returns all by their PIDs. */
    Map<String, ComponentConfig> all() throws IOException, InterruptedException {
        return read(CONFIGURATIONS);
    }

    Optional<ComponentConfig> find(String pid) throws IOException, InterruptedException {
        boolean fitsATopic = TopicLevel.of(pid).equals(pid);
        return Optional.ofNullable((fitsATopic ? read(List.of("configurations", pid)) : all()).get(pid));
    }

    ComponentConfig existing(String pid) throws IOException, InterruptedException {
        return find(pid)
                .orElseThrow(() -> new IOException("the gateway has no job or component '" + pid
                        + "'; see 'request jobs', or make it with 'request create'"));
    }

    private Map<String, ComponentConfig> read(List<String> resource) throws IOException, InterruptedException {
        byte[] xml =
                requester.send(Requester.CONF, "GET", resource, new byte[0]).body();
        Map<String, ComponentConfig> configs = new LinkedHashMap<>();
        try {
            Snapshot.read(xml).forEach(config -> configs.putIfAbsent(config.pid(), config));
        } catch (WireException e) {
            throw new IOException("the gateway's configuration cannot be read: " + e.getMessage(), e);
        }
        return configs;
    }

    /** Returns each job's state by its name. */
    Map<String, JsonObject> jobs() throws IOException, InterruptedException {
        Map<String, JsonObject> jobs = new LinkedHashMap<>();
        Replies.objects(requester.ask("GET", List.of("jobs"), null), "jobs")
                .forEach(job -> jobs.putIfAbsent(Replies.text(job, "job"), job));
        return jobs;
    }

    /** From the list of all jobs, since a job's name need not be fit for a topic. */
    Optional<JsonObject> job(String name) throws IOException, InterruptedException {
        return Optional.ofNullable(jobs().get(name));
    }

    /** Only a PUT without a PID in its topic creates an instance, and it serves any name. */
    void put(List<ComponentConfig> configs) throws IOException, InterruptedException {
        requester.send(Requester.CONF, "PUT", CONFIGURATIONS, Snapshot.write(configs));
    }

    /** Asks again and again until there is an answer, and fails if a change to the component has brought none. */
    <T> T waitFor(String pid, Question<T> question) throws IOException, InterruptedException {
        return poll(requester.timeout(), question)
                .orElseThrow(() -> new IOException("Kura took the change, but '" + pid
                        + "' has not confirmed it within " + requester.seconds()
                        + " s; see 'request jobs' and the gateway's log"));
    }

    /** Asks again and again until there is an answer or the time is up. */
    static <T> Optional<T> poll(Duration limit, Question<T> question) throws IOException, InterruptedException {
        long endNs = System.nanoTime() + limit.toNanos();
        Optional<T> answer;
        do {
            Thread.sleep(POLL_MS);
            answer = question.ask();
        } while (answer.isEmpty() && System.nanoTime() - endNs < 0);
        return answer;
    }
}
