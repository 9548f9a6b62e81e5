package io.tsadc.devhost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests over MQTT, with the recorded ones answered as Kura answered them. */
@ParameterizedClass
@EnumSource(Encoding.class)
class RequestsTest {
    private static final byte[] NO_BODY = {};
    private static Broker broker;

    @Parameter
    Encoding encoding;

    private ProbeGateway gateway;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = Broker.start(0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void start() throws IOException {
        gateway = new ProbeGateway(broker, encoding, 100);
    }

    @AfterEach
    void stop() throws MqttException {
        gateway.close();
    }

    private byte[] recorded(String name) throws IOException {
        return ProbeGateway.recorded(name + (encoding == Encoding.JSON ? ".json" : ".pb"));
    }

    @Test
    void confV2DeletesInstancesAndGivesAFactorysForm() throws Exception {
        gateway.host.configurations().apply(ComponentConfig.ofFactory("probe.Job", "job", Map.of()));
        String delete = "CONF-V2/DEL/factoryComponents/byPid";
        assertThat(gateway.request(delete, "{pids".getBytes(UTF_8)).responseCode())
                .isEqualTo(400);
        assertThat(gateway.seenBy("job")).isNotEmpty();

        byte[] pids = "{\"pids\":[\"job\",\"probe.Main\",\"nobody\"]}".getBytes(UTF_8);
        assertThat(gateway.request(delete, pids).responseCode()).isEqualTo(200);
        assertThat(gateway.seenBy("job")).isEmpty();
        assertThat(gateway.seenBy("probe.Main")).isNotEmpty();

        byte[] factory = "{\"pids\":[\"probe.Job\"]}".getBytes(UTF_8);
        assertThat(gateway.request("CONF-V2/POST/factoryComponents/ocd/byFactoryPid", factory)
                        .bodyText())
                .contains("\"ad\":[{\"id\":\"rate\",\"type\":\"INTEGER\"}");
    }

    private void assertRepliesAsRecorded(String appTopic, String name) throws Exception {
        Object id = encoding.decode(recorded(name + "-request")).metrics().get("request.id");
        gateway.send(appTopic, recorded(name + "-request"));
        ProbeGateway.Received reply = gateway.next();
        Payload expected = encoding.decode(recorded(name + "-reply"));
        Payload actual = encoding.decode(reply.bytes());
        assertThat(reply.topic()).isEqualTo("$EDC/acct/tester/" + appTopic.split("/")[0] + "/REPLY/" + id);
        assertThat(actual.timestampMs()).isNotNull();
        assertThat(actual).isEqualTo(new Payload(actual.timestampMs(), expected.metrics(), expected.body()));
    }

    @Test
    void getReturnsTheFormAndTheDefaultsThatKuraReturned() throws Exception {
        gateway.send("CONF-V1/GET/configurations/probe.Main", recorded("conf-get-request"));
        assertThat(Snapshot.read(gateway.next().payload().body()))
                .isEqualTo(Snapshot.read(Encoding.decodeAny(ProbeGateway.recorded("conf-get-reply.pb"))
                        .body()));
        assertThat(Snapshot.read(gateway.request("CONF-V1/GET/configurations/unknown", NO_BODY)
                        .body()))
                .isEmpty();
        assertThat(Snapshot.read(
                        gateway.request("CONF-V1/GET/configurations", NO_BODY).body()))
                .map(ComponentConfig::pid)
                .containsExactly("probe.Main", "tsadc-publisher");
    }

    @Test
    void putIsAnsweredAndThenMergedOrCreates() throws Exception {
        assertRepliesAsRecorded("CONF-V1/PUT/configurations/probe.Main", "conf-put");
        assertThat(gateway.request("CONF-V1/PUT/configurations/named", job("named"))
                        .responseCode())
                .isEqualTo(200);
        assertThat(gateway.request("CONF-V1/PUT/configurations", job("pump")).responseCode())
                .isEqualTo(200);
        await().until(() -> !gateway.seenBy("pump").isEmpty());
        assertThat(gateway.seenBy("probe.Main"))
                .containsEntry("sample.rate", encoding == Encoding.JSON ? 300 : 250)
                .containsEntry("mode", "FAST");
        assertThat(gateway.seenBy("named"))
                .as("a PID in the topic creates nothing")
                .isEmpty();
        assertThat(gateway.request("CONF-V1/PUT/configurations", "<a>".getBytes(UTF_8))
                        .responseCode())
                .isEqualTo(400);
        assertThat(gateway.request("CONF-V1/GET/snapshots", NO_BODY).responseCode())
                .isEqualTo(404);
    }

    @Test
    void aHandlersOutcomeDecidesTheReply() throws Exception {
        assertRepliesAsRecorded("PROBE-V1/GET/echo/a/b", "handler-get");
        assertReply(
                "GET/missing",
                404,
                Encoding.decodeAny(ProbeGateway.recorded("handler-notfound-reply.pb"))
                        .metrics()
                        .get(Payload.RESPONSE_MESSAGE));
        assertReply("GET/bad", 400, "Bad request. why");
        assertReply("GET/unavailable", 500, "Service unavailable.");
        assertReply("GET/argument", 400, null);
        assertReply("GET/state", 500, null);
        assertReply("GET/plain", 0, null);
        assertReply("FETCH/echo", 400, null);
        assertThat(gateway.request("PROBE-V1/DEL/echo", NO_BODY).responseCode()).isEqualTo(500);
    }

    @Test
    void staysSilentWhereKuraDoes() throws Exception {
        for (String appTopic :
                List.of("PROBE-V1/GET/error", "PROBE-V1/GET/null", "PROBE-V1/GET/short", "OTHER-V1/GET/echo")) {
            gateway.send(appTopic, "silent", NO_BODY);
        }
        Encoding other = encoding == Encoding.JSON ? Encoding.PROTOBUF : Encoding.JSON;
        gateway.send("PROBE-V1/GET/echo", other.encode(Payload.request("tester", "silent", NO_BODY)));
        gateway.send("PROBE-V1/GET/echo", encoding.encode(new Payload(null, Map.of(), NO_BODY)));
        gateway.send("PROBE-V1/GET/echo", "a+b", NO_BODY);
        gateway.send("PROBE-V1/GET/echo", "answered", NO_BODY);
        assertThat(gateway.next().topic()).endsWith("/answered");
        gateway.close();
        assertThat(gateway.received).isEmpty();
    }

    private void assertReply(String request, int code, Object text) throws Exception {
        Payload reply = gateway.request("PROBE-V1/" + request, NO_BODY);
        assertThat(reply.responseCode()).as(request).isEqualTo(code);
        assertThat(reply.metrics().get(Payload.RESPONSE_MESSAGE)).as(request).isEqualTo(text);
    }

    private static byte[] job(String pid) {
        return Snapshot.write(List.of(ComponentConfig.ofFactory("probe.Job", pid, Map.of())));
    }
}
