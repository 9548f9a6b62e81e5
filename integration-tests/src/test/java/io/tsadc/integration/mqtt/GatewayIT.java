package io.tsadc.integration.mqtt;

import static io.tsadc.integration.mqtt.Loan.BOARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.ModelHardware;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Definition;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a gateway must do for someone who has only its broker. */
@ParameterizedClass
@MethodSource("sites")
class GatewayIT {
    private static final String JOB = "tsadc-test";
    private static final String SIGNALS = "3:0 sine hz=50 volts=2\n3:1 dac number=0\n3:2 dc volts=-1.25";
    private static final double ONE_CODE_VOLTS = 5.0 / 32768;

    private static Loan gateway;
    private static Remote remote;
    private static Inbox inbox;

    @Parameter
    Site site;

    private String started;

    static List<Site> sites() {
        return Site.orNamedGateway(Site.DEV_HOST_JSON, Site.DEV_HOST_PROTOBUF, Site.DEV_HOST_MOSQUITTO);
    }

    @BeforeParameterizedClassInvocation
    static void borrow(Site site, @TempDir Path folder) throws Exception {
        gateway = new Loan(site, folder);
        remote = gateway.remote();
        inbox = gateway.inbox();
        gateway.change(
                Loan.simulator(SIGNALS),
                new ComponentConfig(Loan.CONTROL, Map.of("outputs.enabled", false, "bus.budget", 250_000)));
        Patience.until(
                () -> remote.send("GET boards/3/inputs", "").responseCode() == 200,
                () -> "there is no simulated board: " + remote.ask("GET boards"));
    }

    @AfterEach
    void stopTheJob() {
        if (started != null) {
            gateway.stop(started);
        }
    }

    @AfterParameterizedClassInvocation
    static void giveBack() throws Exception {
        try (Loan borrowed = gateway) {
            gateway = null;
        }
    }

    private Heard start(String job, String mode) {
        started = job;
        return gateway.start(
                job, Map.of("mode", mode, "channels", "0-2", "rate.hz", 1000.0, "samples", 500, "interval.ms", 1000L));
    }

    @Test
    void shouldCreateChangeAndKeepAJobThroughABadChange() {
        Heard first = inbox.summaryOfRun(start(JOB, "interval"));
        assertThat(first.topic()).endsWith("/TSADC-TEST/tsadc-test/summary");
        assertThat(first.text("source")).isEqualTo("simulator");
        assertThat(first.number("ch0.ac.rms")).isCloseTo(Math.sqrt(2), within(ONE_CODE_VOLTS));
        assertThat(first.number("ch2.mean")).isEqualTo(-1.25);

        // A cloud platform may well send a number as text.
        gateway.update(JOB, Map.of("channels", "2", "rate.hz", "3000"));
        Heard changed = inbox.first(JOB, "summary", summary -> summary.has("channels", "ch2"));
        assertThat(changed.run()).isNotEqualTo(first.run());
        assertThat(changed.number("rate.hz")).isCloseTo(32e6 / 10_666, within(1e-9));

        gateway.update(JOB, Map.of("channels", "2-x", "samples", -5));
        Heard rejected = inbox.status(JOB, "rejected");
        assertThat(rejected.text("detail")).contains("channels", "2-x", "samples", "-5");
        assertThat(remote.ask("GET jobs/" + JOB).get("rejected").getAsString()).contains("2-x");
        inbox.clear();
        assertThat(inbox.first(2, Patience.USUAL, JOB, "summary", any -> true))
                .allMatch(summary -> summary.run().equals(changed.run()) && summary.has("channels", "ch2"));

        gateway.update(JOB, Map.of("channels", "2", "samples", 500));
        assertThat(inbox.status(JOB, "running").run()).isEqualTo(changed.run());
    }

    @Test
    void shouldCaptureOnRequestUnderANameThatIsUnfitForATopic() {
        String job = "tsadc-test a+b/#$1";
        String inTopic = "tsadc-test%20a%2Bb%2F%23%241";
        Heard running = start(job, "manual");

        remote.ask("EXEC jobs/" + inTopic + "/capture", "{\"waveform\":true}");

        Heard summary = inbox.summaryOfRun(running);
        assertThat(summary.topic()).endsWith("/" + inTopic + "/summary");
        assertThat(Waveforms.of(summary, 2, inbox)).hasSize(500).containsOnly((short) -8192);
        assertThat(inbox.all(job, "summary", any -> true)).hasSize(1);
        assertThat(remote.send("EXEC jobs/no-such-job/capture", "").responseCode())
                .isEqualTo(404);
    }

    @Test
    void shouldWaitWithoutABusAndGoOnWithTheNext() {
        Heard before = inbox.summaryOfRun(start(JOB, "continuous"));

        gateway.change(new ComponentConfig(Loan.SIMULATOR, Map.of("enabled", false)));
        try {
            inbox.first(JOB, "status", status -> status.has("state", "waiting") && status.has("source", "none"));
        } finally {
            gateway.change(Loan.simulator(SIGNALS));
        }

        Heard after = inbox.first(JOB, "summary", summary -> !summary.run().equals(before.run()));
        assertThat(after.whole("seq")).isZero();
        assertThat(after.number("ch2.mean")).isEqualTo(-1.25);
    }

    @Test
    void shouldSwapToHardwareAndBack(@TempDir Path deviceRoot) throws IOException {
        site.requireFifoModel();
        Heard before = inbox.summaryOfRun(start(JOB, "continuous"));

        gateway.change(ModelHardware.in(deviceRoot));
        try {
            assertThat(inbox.first(JOB, "summary", summary -> summary.has("source", "hardware")))
                    .matches(ModelHardware::gaveChannel2)
                    .matches(summary -> !summary.run().equals(before.run()));
        } finally {
            gateway.change(ModelHardware.off());
        }

        Heard after = inbox.first(
                JOB,
                "summary",
                one -> one.has("source", "simulator") && !one.run().equals(before.run()));
        assertThat(after.number("ch2.mean")).isEqualTo(-1.25);
    }

    @Test
    void shouldPlanWithoutStartingAnything() {
        int jobs = remote.ask("GET jobs").getAsJsonArray("jobs").size();

        JsonObject plan =
                remote.ask("EXEC plan", "{\"board\":3,\"channels\":\"0-3\",\"rate.hz\":3000,\"mode\":\"continuous\"}");
        Payload tooFast = remote.send("EXEC plan", "{\"board\":3,\"channels\":\"0-15\",\"rate.hz\":100000}");

        assertThat(plan.get("model").getAsString()).isEqualTo("ADC16");
        assertThat(plan.get("rate.hz").getAsDouble()).isCloseTo(32e6 / 10_666, within(1e-9));
        assertThat(plan.get("bus.words.per.s").getAsDouble()).isCloseTo(4 * 32e6 / 10_666, within(1e-6));
        assertThat(tooFast.responseCode()).isEqualTo(400);
        assertThat(tooFast.metrics().get(Payload.RESPONSE_MESSAGE)).asString().contains("100000");
        assertThat(remote.ask("GET jobs").getAsJsonArray("jobs")).hasSize(jobs);
    }

    @Test
    void shouldMoveOutputsOnlyWhileTheyAreUnlocked() {
        gateway.awaitGateway("source", "simulator");
        String output = "PUT boards/" + BOARD + "/output";
        String dac = "PUT boards/" + BOARD + "/dac/0";
        Heard running = start(JOB, "manual");
        setOutputsEnabled(true);
        try {
            remote.ask(output, "{\"state\":true}");
            remote.ask(dac, "{\"code\":2048,\"range\":\"0VU\"}");
        } finally {
            setOutputsEnabled(false);
        }

        for (Payload refused : List.of(remote.send(output, "{\"state\":false}"), remote.send(dac, "{\"code\":0}"))) {
            assertThat(refused.responseCode()).isEqualTo(400);
            assertThat(refused.bodyText()).contains("outputs.enabled");
        }

        assertThat(remote.ask("GET boards/3/inputs").get("output").getAsBoolean())
                .isTrue();
        remote.ask("EXEC jobs/" + JOB + "/capture");
        assertThat(inbox.summaryOfRun(running).number("ch1.mean")).isCloseTo(1.25, within(0.001));
    }

    private static void setOutputsEnabled(boolean enabled) {
        gateway.change(new ComponentConfig(Loan.CONTROL, Map.of("outputs.enabled", enabled)));
        gateway.awaitGateway("outputs.enabled", enabled);
    }

    @Test
    void shouldServeAFormThatTheConsoleCanShow() {
        start(JOB, "manual");
        ComponentConfig job = remote.configuration(JOB).orElseThrow();

        Map<String, Definition.Attribute> fields = job.definition().attributes().stream()
                .collect(Collectors.toMap(Definition.Attribute::id, Function.identity()));
        assertThat(fields.get("mode").options())
                .extracting(Definition.Option::value)
                .containsExactly("interval", "cron", "manual", "continuous", "triggered");
        assertThat(fields.get("channel.table").description()).endsWith("|TextArea");
        assertThat(fields.get("channel.table").required()).isFalse();
        assertThat(job.properties())
                .containsEntry("cron", "0 * * * * ?")
                .containsEntry("trigger.level", 0.0)
                .containsEntry("trigger.timeout.ms", 60_000L)
                .doesNotContainKey("channel.table");
    }
}
