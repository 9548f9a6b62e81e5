package io.tsadc.devhost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.eclipse.kura.message.KuraPayload;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.InvalidSyntaxException;

class PublisherTest {
    private static Broker broker;

    @BeforeAll
    static void startBroker() throws IOException {
        broker = Broker.start(0);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static KuraMessage message(String job, Object value) {
        var payload = new KuraPayload();
        payload.addMetric("n", value);
        return new KuraMessage(payload, Map.of("job", job, "kind", "summary"));
    }

    private static CloudPublisher standard(ProbeGateway gateway) throws InvalidSyntaxException {
        return gateway.service(CloudPublisher.class, "tsadc-publisher");
    }

    @ParameterizedTest
    @CsvSource({"JSON,publish.json", "PROTOBUF,publish.pb.gz"})
    void aFurtherPublisherSendsWhatKuraSent(Encoding encoding, String recorded) throws Exception {
        try (var gateway = new ProbeGateway(broker, encoding, 100)) {
            gateway.host
                    .configurations()
                    .apply(ComponentConfig.ofFactory(
                            KuraServices.PUBLISHER_FACTORY_PID,
                            "probePub",
                            Map.of("appId", "PROBE", "app.topic", "data/$name", "qos", "1")));
            CloudPublisher publisher = gateway.service(CloudPublisher.class, "probePub");
            KuraPayload payload = Payloads.toKura(Encoding.decodeAny(ProbeGateway.recorded("publish.pb")));
            assertThat(publisher.publish(new KuraMessage(payload, Map.of("name", "ch0"))))
                    .as("id at the default QoS 0")
                    .isNull();
            ProbeGateway.Received sent = gateway.next();
            assertThat(sent.topic()).isEqualTo("acct/dev1/PROBE/data/ch0");
            assertThat(sent.bytes()).isEqualTo(ProbeGateway.recorded(recorded));

            gateway.host.configurations().apply(new ComponentConfig("probePub", Map.of("message.type", "control")));
            broker.listen((topic, bytes) -> gateway.received.add(new ProbeGateway.Received(topic, bytes)));
            publisher.publish(new KuraMessage(payload));
            assertThat(gateway.next().topic()).isEqualTo("$EDC/acct/dev1/PROBE/data/$name");

            gateway.host.configurations().delete("probePub");
            assertThat(gateway.service(CloudPublisher.class, "probePub")).isNull();
        }
    }

    @Test
    void hasKurasTraps() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 2)) {
            CloudPublisher publisher = standard(gateway);
            assertThatThrownBy(() -> publisher.publish(message("a", new double[1])))
                    .isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> publisher.publish(message("a", null))).isInstanceOf(NullPointerException.class);
            assertThatThrownBy(() -> publisher.publish(message("a$b", 1))).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> publisher.publish(message("a", new byte[Payload.MAX_BYTES])))
                    .isExactlyInstanceOf(KuraStoreException.class)
                    .hasMessageContaining("Payload size exceeds configured limit");

            publisher.publish(message("a+b", 1));
            publisher.publish(message("blocked", 2));
            assertThat(gateway.request("PROBE-V1/GET/echo", new byte[0]).responseCode())
                    .isEqualTo(200);
            await().until(() -> gateway.host.waitingMessages() == 2);
            assertThat(gateway.received).isEmpty();
        }
    }

    @Test
    void keepsMessagesThroughAnOutageUntilTheStoreIsFull() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.PROTOBUF, 50)) {
            CloudPublisher publisher = standard(gateway);
            List<String> confirmed = new CopyOnWriteArrayList<>();
            publisher.registerCloudDeliveryListener(confirmed::add);
            var connection = new ConnectionLog();
            publisher.registerCloudConnectionListener(connection);
            broker.stop();
            List<String> ids = new ArrayList<>();
            for (int n = 0; n < 50; n++) {
                ids.add(publisher.publish(message("pump", n)));
            }
            assertThatThrownBy(() -> publisher.publish(message("pump", 50)))
                    .isInstanceOf(KuraStoreCapacityReachedException.class);

            broker.restart();
            for (int n = 0; n < 50; n++) {
                ProbeGateway.Received sent = gateway.next();
                assertThat(sent.topic()).isEqualTo("acct/dev1/TSADC/pump/summary");
                assertThat(sent.payload().metrics()).containsEntry("n", n);
            }
            await().untilAsserted(() -> assertThat(confirmed).isEqualTo(ids));
            assertThat(connection.events).containsExactly("lost", "established");
            assertThat(gateway.request("PROBE-V1/GET/echo", new byte[0]).responseCode())
                    .isEqualTo(200);
        }
    }

    @Test
    void losesNothingWhenTheBrokerRestartsInMidFlow() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.PROTOBUF, 5000)) {
            CloudPublisher publisher = standard(gateway);
            for (int n = 0; n < 5000; n++) {
                publisher.publish(message("pump", n));
            }
            broker.restart();
            Set<Object> arrived = new HashSet<>();
            while (arrived.size() < 5000) {
                arrived.add(gateway.next().payload().metrics().get("n"));
            }
            await().until(() -> gateway.host.waitingMessages() == 0);
        }
    }

    @Test
    void aSubscriberGetsLargeMessagesWholeAndInOrder() throws Exception {
        try (var gateway = new ProbeGateway(broker, Encoding.JSON, 100);
                var subscriber = new MqttClient(broker.url(), "subscriber", new MemoryPersistence())) {
            BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
            subscriber.connect();
            subscriber.subscribe("acct/#", 1, (topic, message) -> arrived.add(message.getPayload()));
            List<byte[]> bodies = new ArrayList<>();
            var random = new Random(1);
            for (int n = 0; n < 60; n++) {
                bodies.add(new byte[n == 30 ? 4 << 20 : 64 << 10]);
                random.nextBytes(bodies.get(n));
                KuraMessage piece = message("pump", n);
                piece.getPayload().setBody(bodies.get(n));
                standard(gateway).publish(piece);
            }
            for (byte[] body : bodies) {
                assertThat(Arrays.mismatch(
                                Encoding.decodeAny(arrived.poll(30, TimeUnit.SECONDS))
                                        .body(),
                                body))
                        .isEqualTo(-1);
            }
            subscriber.disconnect(0);
        }
    }

    @Test
    void theStoreIsBoundedInBytesAndSendsUrgentMessagesFirst() throws Exception {
        var store = new MessageStore(100);
        store.add("late", new byte[Payload.MAX_BYTES - 1], 1, false, 7);
        store.add("early", new byte[1], 1, false, 4);
        assertThatThrownBy(() -> store.add("more", new byte[1], 1, false, 4))
                .isInstanceOf(KuraStoreCapacityReachedException.class);
        assertThat(store.take(Duration.ZERO).topic()).isEqualTo("early");
    }

    private static final class ConnectionLog implements CloudConnectionListener {
        final List<String> events = new CopyOnWriteArrayList<>();

        @Override
        public void onConnectionEstablished() {
            events.add("established");
        }

        @Override
        public void onConnectionLost() {
            events.add("lost");
        }

        @Override
        public void onDisconnected() {
            events.add("disconnected");
        }
    }
}
