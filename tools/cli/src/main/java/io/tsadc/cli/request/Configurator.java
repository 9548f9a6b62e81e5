package io.tsadc.cli.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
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
    private static final String STATUS_PAGE = "io.tsadc.Status";

    private final Requester requester;
    private final Components components;
    private final Objections objections;

    Configurator(Requester requester) {
        this.requester = requester;
        this.components = new Components(requester);
        this.objections = new Objections(requester);
    }

    /** Returns the named properties, or all if none is named, or else the rows of the status page. */
    JsonObject get(String pid, List<String> names) throws IOException, InterruptedException {
        ComponentConfig config = components.existing(pid);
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

    /** Returns the stored properties of a job as the body of a plan, which takes none that the job's form lacks. */
    JsonObject settings(String name) throws IOException, InterruptedException {
        String pid = Replies.text(requester.ask("GET", List.of("jobs", TopicLevel.of(name)), null), "job");
        ComponentConfig config = components.existing(pid);
        JsonObject json = new JsonObject();
        Fields.names(config).stream()
                .filter(config.properties()::containsKey)
                .forEach(known -> json.add(known, toJson(config.properties().getOrDefault(known, ""))));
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
        ComponentConfig current = components.existing(pid);
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Fields.checkKnown(current, text.getKey());
            properties.put(text.getKey(), Fields.typed(current, text.getKey(), text.getValue()));
        }
        Optional<JsonElement> updatesBefore = components.job(pid).map(job -> job.get("updates"));
        boolean isJob = updatesBefore.isPresent() || Fields.isJob(current);
        Optional<String> problemBefore = isJob ? Optional.empty() : objections.problem(current);
        components.put(List.of(new ComponentConfig(pid, properties)));
        components.waitFor(pid, () -> components.find(pid).filter(now -> Fields.holds(now, properties)));
        if (isJob) {
            return jobVerdict(pid, updatesBefore);
        }
        failOn(objections.ofComponent(current, problemBefore));
        return get(pid, List.copyOf(texts.keySet()));
    }

    /** Creates a job and returns its status. The values go as text, which the job reads more freely than Kura. */
    JsonObject create(String pid, Map<String, String> texts) throws IOException, InterruptedException {
        if (components.find(pid).isPresent()) {
            throw new IOException("'" + pid + "' exists already; change it with 'request set', or choose another name");
        }
        List<String> names = jobProperties();
        if (!names.isEmpty()) {
            Fields.checkKnown("a job", names, texts.keySet());
        }
        components.put(List.of(ComponentConfig.ofFactory(Fields.JOB_FACTORY, pid, new LinkedHashMap<>(texts))));
        JsonObject status = jobVerdict(pid, Optional.empty());
        ComponentConfig created = components.existing(pid);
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
                    .send(Requester.CONF_V2, "POST", resource, pids(Fields.JOB_FACTORY))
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
        ComponentConfig config = components
                .find(pid)
                .orElseThrow(() -> new IOException("the gateway has no job '" + pid + "'; see 'request jobs'"));
        if (config.factoryPid().isEmpty() || !Fields.isOurs(config)) {
            throw new IOException("'" + pid + "' is not a job or a TS-ADC driver, so this command does not delete it");
        }
        requester.send(Requester.CONF_V2, "DEL", List.of("factoryComponents", "byPid"), pids(pid));
        JsonObject answer = new JsonObject();
        answer.addProperty("deleted", pid);
        return components.waitFor(
                pid,
                () -> components.job(pid).isEmpty() && components.find(pid).isEmpty()
                        ? Optional.of(answer)
                        : Optional.empty());
    }

    private static byte[] pids(String pid) {
        JsonArray pids = new JsonArray();
        pids.add(pid);
        JsonObject body = new JsonObject();
        body.add("pids", pids);
        return body.toString().getBytes(UTF_8);
    }

    private JsonObject jobVerdict(String pid, Optional<JsonElement> updatesBefore)
            throws IOException, InterruptedException {
        JsonObject handed = components.waitFor(
                pid,
                () -> components
                        .job(pid)
                        .filter(now -> !Optional.ofNullable(now.get("updates")).equals(updatesBefore)));
        // Some settings prove impossible only when the job starts on them.
        Thread.sleep(Components.POLL_MS);
        JsonObject job = components.job(pid).orElse(handed);
        failOn(Objections.ofJob(job).map(objection -> "'" + pid + "' " + objection));
        return job;
    }

    private static void failOn(Optional<String> objection) throws IOException {
        if (objection.isPresent()) {
            throw new IOException(Terminal.line(objection.get()));
        }
    }
}
