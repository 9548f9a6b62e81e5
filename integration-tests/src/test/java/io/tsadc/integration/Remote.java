package io.tsadc.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A gateway as its cloud sees it: through a broker, and nothing else. For one thread. */
public final class Remote implements AutoCloseable {
    private static final String TSADC = "TSADC-V1";
    private static final String CONF = "CONF-V1";
    private static final long APPLY_DELAY_NANOS = 1_000_000_000;

    private final String clientId = "test-" + UUID.randomUUID().toString().substring(0, 8);
    private final Map<String, Payload> replies = new ConcurrentHashMap<>();
    private final Inbox inbox = new Inbox();
    private final GatewayTopics gateway;
    private final MqttClient client;
    private final Encoding encoding;
    private int requests;

    /** Returns once the gateway has answered. */
    public Remote(String brokerUrl, GatewayTopics gateway) throws MqttException {
        this.gateway = gateway;
        client = new MqttClient(brokerUrl, clientId, new MemoryPersistence());
        client.setTimeToWait(Patience.USUAL.toMillis());
        client.connect();
        client.subscribe(gateway.dataTopic("#", ""), 1, this::onData);
        client.subscribe(new GatewayTopics(gateway.account(), clientId).controlTopic("+", "REPLY/+"), 1, this::onReply);
        encoding = findEncoding();
    }

    private void onData(String topic, MqttMessage message) {
        try {
            inbox.add(new Heard(topic, Encoding.decodeAny(message.getPayload())));
        } catch (WireException e) {
            // Another application of the gateway's. If it is ours, the test that waits for it fails.
        }
    }

    private void onReply(String topic, MqttMessage message) throws WireException {
        replies.put(topic.substring(topic.lastIndexOf('/') + 1), Encoding.decodeAny(message.getPayload()));
    }

    /** A gateway answers only in its own encoding. */
    private Encoding findEncoding() {
        Patience.until(
                () -> {
                    for (Encoding candidate : Encoding.values()) {
                        if (replies.isEmpty()) {
                            post(candidate, candidate.name(), TSADC, "GET jobs", new byte[0]);
                        }
                    }
                    return !replies.isEmpty();
                },
                () -> gateway + " does not answer: check that it is connected and has tsadc installed");
        return Encoding.valueOf(replies.keySet().iterator().next());
    }

    public Encoding encoding() {
        return encoding;
    }

    public Inbox inbox() {
        return inbox;
    }

    /** Sends a TSADC-V1 request, such as {@code GET boards/1/inputs}, and returns whatever the reply is. */
    public Payload send(String request, String json) {
        return send(TSADC, request, json.getBytes(UTF_8));
    }

    /** Sends a TSADC-V1 request that must succeed. */
    public JsonObject ask(String request, String json) {
        return JsonParser.parseString(succeeded(send(request, json)).bodyText()).getAsJsonObject();
    }

    public JsonObject ask(String request) {
        return ask(request, "");
    }

    public Optional<ComponentConfig> configuration(String pid) {
        // Not every job's name can be part of a topic.
        String request = "GET configurations" + (pid.matches("[\\w.-]+") ? "/" + pid : "");
        try {
            return Snapshot.read(succeeded(send(CONF, request, new byte[0])).body()).stream()
                    .filter(config -> config.pid().equals(pid))
                    .findFirst();
        } catch (WireException e) {
            throw new AssertionError(e);
        }
    }

    /** Sends a CONF-V1 PUT. Its reply comes before the change, so this also waits until the values read back. */
    public void configure(ComponentConfig... changes) {
        succeeded(send(CONF, "PUT configurations", Snapshot.write(List.of(changes))));
        // Replies count against Kura's small store, so do not ask before the change can have happened.
        LockSupport.parkNanos(APPLY_DELAY_NANOS);
        for (ComponentConfig change : changes) {
            Patience.until(
                    () -> configuration(change.pid())
                            .filter(stored -> holds(stored, change))
                            .isPresent(),
                    () -> change + " reads back as "
                            + configuration(change.pid()).map(ComponentConfig::properties));
        }
    }

    private static boolean holds(ComponentConfig stored, ComponentConfig change) {
        return change.properties().entrySet().stream()
                .allMatch(sent -> same(sent.getValue(), stored.properties().getOrDefault(sent.getKey(), "")));
    }

    /** A number that was sent as text is stored back in the form's own type. */
    private static boolean same(Object sent, Object stored) {
        return sent.equals(stored)
                || (sent instanceof String text
                        && stored instanceof Number number
                        && text.equals(new BigDecimal(number.toString())
                                .stripTrailingZeros()
                                .toPlainString()));
    }

    private static Payload succeeded(Payload reply) {
        assertThat(reply.responseCode()).as("%s", reply).isEqualTo(200);
        return reply;
    }

    private Payload send(String appId, String request, byte[] body) {
        String id = Integer.toString(++requests);
        post(encoding, id, appId, request, body);
        Patience.until(() -> replies.containsKey(id), () -> "no reply to " + appId + " " + request);
        return replies.remove(id);
    }

    private void post(Encoding chosen, String id, String appId, String request, byte[] body) {
        String topic = gateway.controlTopic(appId, request.replaceFirst(" ", "/"));
        try {
            client.publish(topic, chosen.encode(Payload.request(clientId, id, body)), 0, false);
        } catch (MqttException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() throws MqttException {
        client.disconnect();
        client.close();
    }
}
