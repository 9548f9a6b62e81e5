package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.PropertyType;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads and changes components over CONF-V1. Kura's 200 only means that the XML parsed, so after a change this asks
 * until the job has been handed it, and then whether the job accepted it.
 */
final class Configurator {
    private static final String JOB_FACTORY = "io.tsadc.Capture";
    private static final List<String> CONFIGURATIONS = List.of("configurations");
    private static final long POLL_MS = 250;

    private final Requester requester;

    Configurator(Requester requester) {
        this.requester = requester;
    }

    /** Returns the named properties, or all if none is named. */
    JsonObject get(String pid, List<String> names) throws IOException, InterruptedException {
        ComponentConfig config = existing(pid);
        JsonObject json = new JsonObject();
        for (String name : names.isEmpty() ? new TreeSet<>(config.properties().keySet()) : names) {
            checkKnown(config, name);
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
        ComponentConfig current = existing(pid);
        Map<String, Object> properties = new LinkedHashMap<>();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            checkKnown(current, text.getKey());
            properties.put(text.getKey(), typed(current, text.getKey(), text.getValue()));
        }
        ComponentConfig change = new ComponentConfig(pid, properties);
        if (current.factoryPid().filter(JOB_FACTORY::equals).isPresent() || job(pid).isPresent()) {
            return putJob(change);
        }
        put(change);
        waitFor(pid, () -> find(pid).filter(now -> now.properties().entrySet().containsAll(properties.entrySet())));
        return get(pid, List.copyOf(texts.keySet()));
    }

    /** Creates a job and returns its status. Until it exists, Kura has no form that would give the types. */
    JsonObject create(String pid, Map<String, String> texts) throws IOException, InterruptedException {
        if (find(pid).isPresent()) {
            throw new IOException("'" + pid + "' exists already; change it with 'request set', or choose another name");
        }
        JsonObject status = putJob(ComponentConfig.ofFactory(JOB_FACTORY, pid, new LinkedHashMap<>(texts)));
        ComponentConfig created = existing(pid);
        List<String> unknown = texts.keySet().stream()
                .filter(name ->
                        created.definition() != null && field(created, name).isEmpty())
                .toList();
        if (!unknown.isEmpty()) {
            throw new IOException("'" + pid + "' was created, but a job has no property " + String.join(" or ", unknown)
                    + "; see 'request get' for the names, and correct it with 'request set'");
        }
        Map<String, String> misspelt = new LinkedHashMap<>(texts);
        misspelt.entrySet()
                .removeIf(text -> field(created, text.getKey())
                        .flatMap(found -> choice(found, text.getValue()))
                        .map(text.getValue()::equals)
                        .orElse(true));
        return misspelt.isEmpty() ? status : set(pid, misspelt);
    }

    private JsonObject putJob(ComponentConfig config) throws IOException, InterruptedException {
        String pid = config.pid();
        Optional<JsonElement> updatesBefore = job(pid).map(job -> job.get("updates"));
        put(config);
        JsonObject handed = waitFor(
                pid,
                () -> job(pid).filter(
                                now -> !Optional.ofNullable(now.get("updates")).equals(updatesBefore)));
        // Some settings prove impossible only when the job starts on them.
        Thread.sleep(POLL_MS);
        JsonObject job = job(pid).orElse(handed);
        String state = text(job, "state");
        if (job.has("rejected") || state.equals(Status.REJECTED)) {
            String reason = text(job, job.has("rejected") ? "rejected" : "detail");
            throw new IOException(Terminal.line("'" + pid + "' rejected the configuration: " + reason
                    + " (Kura has stored it all the same, so correct it with 'request set')"));
        }
        if (state.equals(Status.FAILED)) {
            throw new IOException(
                    Terminal.line("'" + pid + "' accepted the configuration, but has failed: " + text(job, "detail")));
        }
        return job;
    }

    private static String text(JsonObject json, String name) {
        return json.get(name) instanceof JsonPrimitive value ? value.getAsString() : "";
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
        if (requester.ask("GET", List.of("jobs"), null).get("jobs") instanceof JsonArray jobs) {
            for (JsonElement item : jobs) {
                if (item instanceof JsonObject job && text(job, "job").equals(name)) {
                    return Optional.of(job);
                }
            }
        }
        return Optional.empty();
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

    private static Stream<Definition.Attribute> fields(ComponentConfig config) {
        return config.definition() == null ? Stream.empty() : config.definition().attributes().stream();
    }

    private static Optional<Definition.Attribute> field(ComponentConfig config, String name) {
        return fields(config).filter(field -> field.id().equals(name)).findFirst();
    }

    /** Kura would store a misspelt property without a word, and for good. */
    private static void checkKnown(ComponentConfig config, String name) throws IOException {
        if (config.definition() != null
                && field(config, name).isEmpty()
                && !config.properties().containsKey(name)) {
            String names = fields(config).map(Definition.Attribute::id).collect(Collectors.joining(", "));
            throw new IOException(
                    Terminal.line("'" + config.pid() + "' has no property " + name + "; it has " + names));
        }
    }

    /** Spells a choice as the form does: the console takes any other spelling for the first choice. */
    private static Optional<String> choice(Definition.Attribute field, String text) {
        return field.options().stream()
                .map(Definition.Option::value)
                .filter(text.strip()::equalsIgnoreCase)
                .findFirst();
    }

    /** Kura keeps the type that the sender gives, and its own components cast to the type in their form. */
    private static Object typed(ComponentConfig config, String name, String text) throws IOException {
        Optional<Definition.Attribute> field = field(config, name);
        if (field.filter(found -> Math.abs((long) found.cardinality()) > 1).isPresent()) {
            throw new IOException(name + " is a list, which this command cannot set; use Kura's console");
        }
        PropertyType type = field.map(Definition.Attribute::type).orElse(PropertyType.STRING);
        try {
            return type.parse(field.flatMap(found -> choice(found, text)).orElse(text));
        } catch (IllegalArgumentException e) {
            throw new IOException(name + ": " + e.getMessage(), e);
        }
    }
}
