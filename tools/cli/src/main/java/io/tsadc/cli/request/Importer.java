package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.Status;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Sends a snapshot in one PUT, as the console would apply it, and finds out what became of each component. */
final class Importer {
    /** A job whose board was still busy, or whose bus was still changing, tries again after two seconds. */
    private static final Duration SETTLING = Duration.ofSeconds(3);

    /** A change to Kura's store drops its connection, for up to three minutes: twenty of the usual time-outs. */
    private static final int MAX_UNANSWERED = 20;

    private record State(Map<String, ComponentConfig> configs, Map<String, JsonObject> jobs) {}

    private final Requester requester;
    private final Components components;
    private final Objections objections;

    Importer(Requester requester) {
        this.requester = requester;
        this.components = new Components(requester);
        this.objections = new Objections(requester);
    }

    /** Reads the file, without the forms that a snapshot from CONF-V1 holds. */
    static List<ComponentConfig> read(Path file) throws IOException {
        List<ComponentConfig> configs = new ArrayList<>();
        try {
            Snapshot.read(file).forEach(config -> configs.add(new ComponentConfig(config.pid(), config.properties())));
        } catch (WireException e) {
            throw new IOException(e.getMessage(), e);
        }
        if (configs.isEmpty()) {
            throw new IOException(file + " holds no <esf:configuration>; is it the right file?");
        }
        Set<String> pids = new HashSet<>();
        for (ComponentConfig config : configs) {
            if (!pids.add(config.pid())) {
                throw new IOException(Terminal.line(
                        file + " has the pid '" + config.pid() + "' twice; give each job a name of its own"));
            }
        }
        return configs;
    }

    /** Returns a verdict for each component, in the snapshot's order, and tells once if the gateway is away. */
    List<Verdict> send(List<ComponentConfig> snapshot, Runnable onAway) throws IOException, InterruptedException {
        State before = state();
        Map<String, String> problemsBefore = new HashMap<>();
        for (ComponentConfig sent : snapshot) {
            ComponentConfig stored = before.configs().get(sent.pid());
            if (stored != null && !before.jobs().containsKey(sent.pid())) {
                objections.problem(stored).ifPresent(problem -> problemsBefore.put(sent.pid(), problem));
            }
            checkFactory(sent, stored == null ? sent : stored);
        }
        components.put(snapshot);
        for (int unanswered = 0; unanswered < MAX_UNANSWERED; unanswered++) {
            try {
                return await(snapshot, before, problemsBefore);
            } catch (UnansweredRequestException e) {
                if (unanswered == 0) {
                    onAway.run();
                }
            }
        }
        throw new IOException("Kura took the snapshot, but has not answered since; check the gateway's connection,"
                + " and then 'request jobs'");
    }

    /** Kura would merge a job's properties into a publisher of the same name, for good. */
    private static void checkFactory(ComponentConfig sent, ComponentConfig stored) throws IOException {
        if (sent.factoryPid().isPresent()
                && stored.factoryPid().isPresent()
                && !sent.factoryPid().equals(stored.factoryPid())) {
            throw new IOException(Terminal.line("nothing was sent: the gateway's '" + sent.pid() + "' is made by "
                    + stored.factoryPid().get() + ", and not by "
                    + sent.factoryPid().get()
                    + "; give it another pid in the file"));
        }
    }

    private List<Verdict> await(List<ComponentConfig> snapshot, State before, Map<String, String> problemsBefore)
            throws IOException, InterruptedException {
        List<ComponentConfig> expected = snapshot.stream()
                .filter(sent ->
                        sent.factoryPid().isPresent() || before.configs().containsKey(sent.pid()))
                .toList();
        Components.poll(
                requester.timeout(),
                () -> Optional.of(state()).filter(now -> expected.stream().allMatch(sent -> took(sent, before, now))));
        Components.poll(
                SETTLING,
                () -> Optional.of(components.jobs())
                        .filter(jobs -> snapshot.stream()
                                .map(sent -> jobs.get(sent.pid()))
                                .filter(Objects::nonNull)
                                .allMatch(Importer::hasSettled)));
        State now = state();
        List<Verdict> all = new ArrayList<>();
        for (ComponentConfig sent : snapshot) {
            all.add(verdict(sent, before, now, Optional.ofNullable(problemsBefore.get(sent.pid()))));
        }
        return all;
    }

    private State state() throws IOException, InterruptedException {
        return new State(components.all(), components.jobs());
    }

    private static boolean hasSettled(JsonObject job) {
        return Objections.ofJob(job).isEmpty() && !Replies.text(job, "state").equals(Status.WAITING);
    }

    /** A job counts its updates. Anything else must have changed, since the gateway may respell what it was sent. */
    private static boolean took(ComponentConfig sent, State before, State now) {
        ComponentConfig stored = now.configs().get(sent.pid());
        ComponentConfig old = before.configs().get(sent.pid());
        if (stored == null) {
            return false;
        }
        if (Fields.isJob(stored) || now.jobs().containsKey(sent.pid())) {
            JsonObject job = now.jobs().get(sent.pid());
            JsonObject oldJob = before.jobs().get(sent.pid());
            return job != null && (oldJob == null || !Objects.equals(job.get("updates"), oldJob.get("updates")));
        }
        return old == null
                || !stored.equals(old)
                || sent.properties().keySet().stream()
                        .allMatch(name ->
                                name.startsWith("service.") || text(sent, name).equals(text(stored, name)));
    }

    private static String text(ComponentConfig config, String name) {
        Object value = config.properties().getOrDefault(name, "");
        return value instanceof Object[] values ? Arrays.toString(values) : value.toString();
    }

    private Verdict verdict(ComponentConfig sent, State before, State now, Optional<String> problemBefore)
            throws IOException, InterruptedException {
        String pid = sent.pid();
        ComponentConfig stored = now.configs().get(pid);
        if (stored == null) {
            String reason = sent.factoryPid()
                    .map(factory -> "the gateway made nothing from the factory " + factory)
                    .orElse("the gateway has no such component");
            // A snapshot of one gateway often names parts of Kura that another lacks.
            boolean isKuras = sent.factoryPid().orElse(pid).startsWith("org.eclipse.kura.");
            String remedy = "; check the spelling (a new job needs service.factoryPid " + Fields.JOB_FACTORY + ")";
            return new Verdict(pid, isKuras, "ignored: " + reason + (isKuras ? "" : remedy));
        }
        if (!took(sent, before, now)) {
            return new Verdict(
                    pid, false, "has not confirmed it within " + requester.seconds() + " s; see the gateway's log");
        }
        JsonObject job = now.jobs().get(pid);
        if (job != null) {
            return jobVerdict(pid, job);
        }
        return objections
                .ofComponent(stored, problemBefore)
                .map(objection -> new Verdict(pid, false, objection))
                .orElseGet(() -> new Verdict(pid, true, "applied"));
    }

    private static Verdict jobVerdict(String pid, JsonObject job) {
        Optional<String> objection = Objections.ofJob(job);
        String detail = Replies.text(job, "detail");
        String text =
                objection.orElse("accepted, " + Replies.text(job, "state") + (detail.isEmpty() ? "" : ": " + detail));
        List<String> warnings = new ArrayList<>();
        if (job.get("warnings") instanceof JsonArray given) {
            given.forEach(warning -> warnings.add(Replies.text(warning)));
        }
        // The cause of a state is also the first warning.
        warnings.removeIf(warning -> text.contains(warning) || detail.contains(warning));
        return new Verdict(pid, objection.isEmpty(), text, warnings);
    }
}
