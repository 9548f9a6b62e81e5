package io.tsadc.cli.request;

import com.google.gson.JsonObject;
import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.telemetry.TopicLevel;
import io.tsadc.wire.ComponentConfig;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** Asks one gateway. Each method is a subcommand, and takes the options too. */
@Command(
        name = "request",
        description = "Ask a gateway about its boards and jobs, capture, set outputs, and configure jobs.",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        synopsisSubcommandLabel = "COMMAND",
        scope = ScopeType.INHERIT)
public final class RequestCommand {
    private static final String PROPERTY = "NAME=VALUE";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private GatewayOptions options = new GatewayOptions();

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the answer as JSON.")
    private boolean json;

    @Option(
            names = "--charset",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "The code page of a value's file that is not Unicode, such as windows-1252.")
    private @Nullable Charset codePage;

    enum Level {
        ON,
        OFF
    }

    /** What to put on a DAC. */
    static final class DacValue {
        @Option(names = "--code", paramLabel = "CODE", description = "The raw code, 0 to 4095.")
        @Nullable
        Integer code;

        @Option(names = "--volts", paramLabel = "VOLTS", description = "The voltage.")
        @Nullable
        BigDecimal volts;
    }

    @Command(description = "List the boards.")
    void boards() throws IOException, InterruptedException {
        ask("GET", null, "boards");
    }

    @Command(description = "List the jobs, or show one.")
    void jobs(@Parameters(paramLabel = "JOB", arity = "0..1") @Nullable String job)
            throws IOException, InterruptedException {
        if (job == null) {
            try (Requester requester = connect()) {
                print(requester.ask("GET", List.of("jobs"), null), JobList::lines);
            }
        } else {
            ask("GET", null, "jobs", TopicLevel.of(job));
        }
    }

    @Command(
            description = "Tell what a job with these properties would do and cost, without starting it."
                    + " With job=JOB, start from that job's settings.")
    void plan(
            @Parameters(paramLabel = PROPERTY, arity = "1..*", description = Assignments.HELP) List<String> properties)
            throws IOException, InterruptedException {
        Map<String, String> values = Assignments.parse(properties, codePage);
        String job = values.getOrDefault("job", "").strip();
        try (Requester requester = connect()) {
            JsonObject body = job.isEmpty() ? new JsonObject() : new Configurator(requester).settings(job);
            values.forEach(body::addProperty);
            print(requester.ask("EXEC", List.of("plan"), body));
        }
    }

    @Command(description = "Make a job capture now. The result comes as telemetry.")
    void capture(
            @Parameters(paramLabel = "JOB") String job,
            @Option(names = "--waveform", description = "Publish the waveform too.") boolean waveform,
            @Option(names = "--record", description = "Keep a record on the gateway.") boolean record)
            throws IOException, InterruptedException {
        // An earlier gateway refuses a key that it does not know, even if it is false.
        JsonObject body = new JsonObject();
        if (waveform) {
            body.addProperty("waveform", true);
        }
        if (record) {
            body.addProperty("record", true);
        }
        ask("EXEC", body.size() == 0 ? null : body, "jobs", TopicLevel.of(job), "capture");
    }

    @Command(description = "Set the energy totals of a power measurement.")
    void energy(
            @Parameters(paramLabel = "JOB") String job,
            @Parameters(paramLabel = "MEASUREMENT") String measurement,
            @Parameters(paramLabel = "TOTAL=WH", arity = "1..2", description = "wh.import=N, wh.export=N or both.")
                    List<String> totals)
            throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        Assignments.parse(totals, codePage).forEach(body::addProperty);
        ask("PUT", body, "jobs", TopicLevel.of(job), "energy", TopicLevel.of(measurement));
    }

    @Command(description = "Read a board's digital inputs and counters.")
    void inputs(@Parameters(paramLabel = "BOARD") int board) throws IOException, InterruptedException {
        ask("GET", null, "boards", Integer.toString(board), "inputs");
    }

    @Command(description = "Set a board's digital output.")
    void output(@Parameters(paramLabel = "BOARD") int board, @Parameters(paramLabel = "on|off") Level level)
            throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        body.addProperty("state", level == Level.ON);
        ask("PUT", body, "boards", Integer.toString(board), "output");
    }

    @Command(description = "Set one of a board's DACs.")
    void dac(
            @Parameters(paramLabel = "BOARD") int board,
            @Parameters(paramLabel = "DAC") int dac,
            @ArgGroup(multiplicity = "1") DacValue value,
            @Option(names = "--range", paramLabel = "RANGE", description = "The DAC's range, such as 0VU.") @Nullable
                    String range)
            throws IOException, InterruptedException {
        JsonObject body = new JsonObject();
        body.addProperty(value.code == null ? "volts" : "code", value.code == null ? value.volts : value.code);
        if (range != null) {
            body.addProperty("range", range);
        }
        ask("PUT", body, "boards", Integer.toString(board), "dac", Integer.toString(dac));
    }

    @Command(
            description =
                    "Show the properties of a job, or of a component such as io.tsadc.Control or io.tsadc.Status.")
    void get(
            @Parameters(paramLabel = "JOB") String job,
            @Parameters(paramLabel = "NAME", arity = "0..*", description = "Only these properties.") @Nullable
                    List<String> names)
            throws IOException, InterruptedException {
        try (Requester requester = connect()) {
            print(new Configurator(requester).get(job, Objects.requireNonNullElse(names, List.of())));
        }
    }

    @Command(description = "Change properties of a job or a component, and wait to hear whether they are accepted.")
    void set(
            @Parameters(paramLabel = "JOB") String job,
            @Parameters(paramLabel = PROPERTY, arity = "1..*", description = Assignments.HELP) List<String> properties)
            throws IOException, InterruptedException {
        Map<String, String> values = Assignments.parse(properties, codePage);
        try (Requester requester = connect()) {
            print(new Configurator(requester).set(job, values));
        }
    }

    @Command(description = "Create a job, and wait to hear whether its properties are accepted.")
    void create(
            @Parameters(paramLabel = "JOB") String job,
            @Parameters(paramLabel = PROPERTY, arity = "1..*", description = Assignments.HELP) List<String> properties)
            throws IOException, InterruptedException {
        Map<String, String> values = Assignments.parse(properties, codePage);
        try (Requester requester = connect()) {
            print(new Configurator(requester).create(job, values));
        }
    }

    @Command(name = "import", description = "Send a Kura snapshot, and tell what became of each job and component.")
    void importSnapshot(@Parameters(paramLabel = "FILE") Path file) throws IOException, InterruptedException {
        List<ComponentConfig> snapshot = Importer.read(file);
        List<Verdict> verdicts;
        try (Requester requester = connect()) {
            verdicts = new Importer(requester).send(snapshot, this::tellOfOutage);
        }
        print(Verdict.toJson(verdicts), unused -> Verdict.lines(verdicts));
        List<String> bad = verdicts.stream()
                .filter(verdict -> !verdict.good())
                .map(Verdict::pid)
                .toList();
        if (!bad.isEmpty()) {
            throw new IOException(
                    Terminal.line("the snapshot was sent, but did not work for " + String.join(", ", bad)));
        }
    }

    @Command(description = "Delete a job or a TS-ADC driver.")
    void delete(@Parameters(paramLabel = "JOB") String job) throws IOException, InterruptedException {
        try (Requester requester = connect()) {
            print(new Configurator(requester).delete(job));
        }
    }

    private void tellOfOutage() {
        PrintWriter err = spec.commandLine().getErr();
        err.println("Kura took the snapshot and is silent, as it is for a while after a change to its store; waiting");
        err.flush();
    }

    private void ask(String verb, @Nullable JsonObject body, String... resource)
            throws IOException, InterruptedException {
        try (Requester requester = connect()) {
            print(requester.ask(verb, List.of(resource), body));
        }
    }

    private Requester connect() throws IOException {
        return new Requester(options.broker(), options.gateway(), options.timeout());
    }

    private void print(JsonObject answer) {
        print(answer, Replies::lines);
    }

    private void print(JsonObject answer, Function<JsonObject, List<String>> layout) {
        PrintWriter out = spec.commandLine().getOut();
        (json ? List.of(Terminal.json(answer)) : layout.apply(answer)).forEach(out::println);
        out.flush();
    }
}
