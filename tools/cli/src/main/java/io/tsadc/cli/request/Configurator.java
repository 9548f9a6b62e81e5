package io.tsadc.cli.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.hal.config.Text;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Reads and changes components over CONF-V1 and CONF-V2. Kura's 200 only means that the request parsed, so after a
 * change this asks until the component has been handed it, and then whether the component accepted it.
 */
final class Configurator {
    private static final String JOB_FACTORY = "io.tsadc.Capture";
    private static final List<String> CONFIGURATIONS = List.of("configurations");
    private static final String STATUS_PAGE = "io.tsadc.Status";
    private static final String PRODUCT = "TS-ADC ";
    private static final String STORED_ALL_THE_SAME =
            " (Kura has stored it all the same, so correct it with 'request set')";
    private static final long POLL_MS = 250;
    private static final long OBJECTION_MS = 1000;
    private static final int OBJECTION_TURNS = 3;

    private final Requester requester;

    Configurator(Requester requester) {
        this.requester = requester;
    }

    /** Returns the named properties, or all if none is named, or else the rows of the status page. */
    JsonObject get(String pid, List<String> names) throws IOException, InterruptedException {
        ComponentConfig config = existing(pid);
        JsonObject json = new JsonObject();
        if (pid.equals(STATUS_PAGE)) {
            JsonArray rows = new JsonArray();
            Fields.of(config).forEach(row -> rows.add(row.name() + ". " + row.description()));
            json.add("status", rows);
            return json;
        }
        for (String name : names.isEmpty() ? new TreeSet<>(config.properties().keySet()) : names) {
            Fields.checkKnown(config, name);
            json.add(name, toJson(config.properties().getOrDefault(name, "")));
        }
        return json;
    }

    private static JsonElement toJson(Object value) {
        if (value instanceof Object[] values) {
            JsonArray array = new JsonArray();
            Stream.of(values).forEach(item -> array.add(toJson(item)));
            return array;
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return new JsonPrimitive(number);
        }
        return value instanceof Boolean flag ? new JsonPrimitive(flag) : new JsonPrimitive(value.toString());
    }

    /** Changes a job and returns its status, or changes another component and returns the properties read back. */
    JsonObject set(String pid, Map<String, String> texts) throws IOException, InterruptedException {
        if (pid.equals(STATUS_PAGE)) {
            throw new IOException(pid + " cannot be changed; read it with 'request get'");
        }
        ComponentConfig current = existing(pid);
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Fields.checkKnown(current, text.getKey());
            properties.put(text.getKey(), Fields.typed(current, text.getKey(), text.getValue()));
        }
        Optional<JsonElement> updatesBefore = job(pid).map(job -> job.get("updates"));
        boolean isJob = updatesBefore.isPresent() || current.factoryPid().equals(Optional.of(JOB_FACTORY));
        Optional<String> problemBefore = isJob ? Optional.empty() : problem(current);
        put(new ComponentConfig(pid, properties));
        waitFor(pid, () -> find(pid).filter(now -> Fields.holds(now, properties)));
        if (isJob) {
            return jobVerdict(pid, updatesBefore);
        }
        if (Fields.isOurs(current)) {
            componentVerdict(current, problemBefore);
        }
        return get(pid, List.copyOf(texts.keySet()));
    }

    /** Creates a job and returns its status. The values go as text, which the job reads more freely than Kura. */
    JsonObject create(String pid, Map<String, String> texts) throws IOException, InterruptedException {
        if (find(pid).isPresent()) {
            throw new IOException("'" + pid + "' exists already; change it with 'request set', or choose another name");
        }
        List<String> names = jobProperties();
        if (!names.isEmpty()) {
            Fields.checkKnown("a job", names, texts.keySet());
        }
        put(ComponentConfig.ofFactory(JOB_FACTORY, pid, new LinkedHashMap<>(texts)));
        JsonObject status = jobVerdict(pid, Optional.empty());
        ComponentConfig created = existing(pid);
        if (names.isEmpty() && created.definition() != null) {
            Fields.checkKnown("'" + pid + "' was created, but a job", Fields.names(created), texts.keySet());
        }
        // A gateway with tsadc 1.0 does not correct the letter case of a choice by itself.
        Map<String, String> misspelt = new LinkedHashMap<>();
        texts.forEach((name, text) -> Fields.choice(created, name, text)
                .filter(right ->
                        !right.equals(String.valueOf(created.properties().get(name))))
                .ifPresent(right -> misspelt.put(name, right)));
        return misspelt.isEmpty() ? status : set(pid, misspelt);
    }

    /** CONF-V1 has no form for a job that does not exist yet. Returns no names if the gateway lacks CONF-V2. */
    private List<String> jobProperties() throws InterruptedException {
        List<String> resource = List.of("factoryComponents", "ocd", "byFactoryPid");
        try {
            String reply = requester
                    .send(Requester.CONF_V2, "POST", resource, pids(JOB_FACTORY))
                    .bodyText();
            return Replies.objects(Replies.parse(reply), "configs").stream()
                    .flatMap(config -> config.get("definition") instanceof JsonObject form
                            ? Replies.objects(form, "ad").stream()
                            : Stream.empty())
                    .map(field -> Replies.text(field, "id"))
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Deletes a job or a driver. Kura's own instances are refused, as one of them carries this very request. */
    JsonObject delete(String pid) throws IOException, InterruptedException {
        ComponentConfig config = find(pid)
                .orElseThrow(() -> new IOException("the gateway has no job '" + pid + "'; see 'request jobs'"));
        if (config.factoryPid().isEmpty() || !Fields.isOurs(config)) {
            throw new IOException("'" + pid + "' is not a job or a TS-ADC driver, so this command does not delete it");
        }
        requester.send(Requester.CONF_V2, "DEL", List.of("factoryComponents", "byPid"), pids(pid));
        JsonObject answer = new JsonObject();
        answer.addProperty("deleted", pid);
        return waitFor(pid, () -> job(pid).isEmpty() && find(pid).isEmpty() ? Optional.of(answer) : Optional.empty());
    }

    private static byte[] pids(String pid) {
        JsonArray pids = new JsonArray();
        pids.add(pid);
        JsonObject body = new JsonObject();
        body.add("pids", pids);
        return body.toString().getBytes(UTF_8);
    }

    /** A component says nothing when it accepts a change, so it is given time to object, or to drop an objection. */
    private void componentVerdict(ComponentConfig config, Optional<String> problemBefore)
            throws IOException, InterruptedException {
        Optional<String> problem;
        int turns = 0;
        do {
            Thread.sleep(OBJECTION_MS);
            problem = problem(config);
        } while (problem.isPresent() && problem.equals(problemBefore) && ++turns < OBJECTION_TURNS);
        if (problem.isPresent()) {
            throw new IOException(Terminal.line(problem.get() + STORED_ALL_THE_SAME));
        }
    }

    /** Finds the line of {@code problems} that starts with the name of the component's form. */
    private Optional<String> problem(ComponentConfig config) throws IOException, InterruptedException {
        if (!Fields.isOurs(config) || config.definition() == null) {
            return Optional.empty();
        }
        // A driver's line may also be a warning about an asset, and 1.0 left the product's name out.
        String start = config.definition().name().replace(PRODUCT, "")
                + (config.factoryPid().isPresent() ? " " + Text.quote(config.pid()) + ": settings rejected" : ": ");
        if (requester.ask("GET", List.of("boards"), null).get("problems") instanceof JsonArray problems) {
            for (JsonElement problem : problems) {
                String line = Replies.text(problem);
                if (line.startsWith(start) || line.startsWith(PRODUCT + start)) {
                    return Optional.of(line);
                }
            }
        }
        return Optional.empty();
    }

    private JsonObject jobVerdict(String pid, Optional<JsonElement> updatesBefore)
            throws IOException, InterruptedException {
        JsonObject handed = waitFor(
                pid,
                () -> job(pid).filter(
                                now -> !Optional.ofNullable(now.get("updates")).equals(updatesBefore)));
        // Some settings prove impossible only when the job starts on them.
        Thread.sleep(POLL_MS);
        JsonObject job = job(pid).orElse(handed);
        String state = Replies.text(job, "state");
        if (job.has("rejected") || state.equals(Status.REJECTED)) {
            String reason = Replies.text(job, job.has("rejected") ? "rejected" : "detail");
            throw new IOException(
                    Terminal.line("'" + pid + "' rejected the configuration: " + reason + STORED_ALL_THE_SAME));
        }
        if (state.equals(Status.FAILED)) {
            throw new IOException(Terminal.line(
                    "'" + pid + "' accepted the configuration, but has failed: " + Replies.text(job, "detail")));
        }
        return job;
    }

    /** Only a PUT without a PID in its topic creates an instance, and it serves any name. */
    private void put(ComponentConfig config) throws IOException, InterruptedException {
        requester.send(Requester.CONF, "PUT", CONFIGURATIONS, Snapshot.write(List.of(config)));
    }

    private interface Question<T> {
        Optional<T> ask() throws IOException, InterruptedException;
    }

    private <T> T waitFor(String pid, Question<T> question) throws IOException, InterruptedException {
        long endNs = System.nanoTime() + requester.timeout().toNanos();
        do {
            Thread.sleep(POLL_MS);
            Optional<T> answer = question.ask();
            if (answer.isPresent()) {
                return answer.get();
            }
        } while (System.nanoTime() - endNs < 0);
        throw new IOException("Kura took the change, but '" + pid + "' has not confirmed it within "
                + requester.seconds() + " s; see 'request jobs' and the gateway's log");
    }

    /** From the list of all jobs, since a job's name need not be fit for a topic. */
    private Optional<JsonObject> job(String name) throws IOException, InterruptedException {
        return Replies.objects(requester.ask("GET", List.of("jobs"), null), "jobs").stream()
                .filter(job -> Replies.text(job, "job").equals(name))
                .findFirst();
    }

    private ComponentConfig existing(String pid) throws IOException, InterruptedException {
        return find(pid)
                .orElseThrow(() -> new IOException("the gateway has no job or component '" + pid
                        + "'; see 'request jobs', or make it with 'request create'"));
    }

    private Optional<ComponentConfig> find(String pid) throws IOException, InterruptedException {
        List<String> resource = TopicLevel.of(pid).equals(pid) ? List.of("configurations", pid) : CONFIGURATIONS;
        byte[] xml =
                requester.send(Requester.CONF, "GET", resource, new byte[0]).body();
        try {
            return Snapshot.read(xml).stream()
                    .filter(config -> config.pid().equals(pid))
                    .findFirst();
        } catch (WireException e) {
            throw new IOException("the gateway's configuration cannot be read: " + e.getMessage(), e);
        }
    }
}
