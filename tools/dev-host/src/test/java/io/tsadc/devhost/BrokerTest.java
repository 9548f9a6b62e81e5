package io.tsadc.devhost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that are quicker or less tidy than Moquette expects, written as the bytes of MQTT 3.1.1. */
class BrokerTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String CONNECT_WITH_FOUR_BYTE_ID = "101000044d5154540402003c0004";
    private static final String ACCEPTED = "20020000";
    private static final String SUBSCRIBE_TO_A = "8206000100016100";
    private static final String GRANTED = "9003000100";
    private static final String GOODBYE = "e000";
    private static final String ACKNOWLEDGE = "40020001";

    private static void visit(Broker broker, int number, String lastWords) throws IOException {
        try (var client = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
            client.setSoTimeout(30_000);
            byte[] subscribe = HEX.parseHex(SUBSCRIBE_TO_A);
            client.getOutputStream()
                    .write(HEX.parseHex(CONNECT_WITH_FOUR_BYTE_ID
                            + HEX.formatHex("%04d".formatted(number).getBytes(UTF_8))));
            byte[] answer = client.getInputStream().readNBytes(4);
            client.getOutputStream().write(subscribe);
            assertThat(HEX.formatHex(answer)
                            + HEX.formatHex(client.getInputStream().readNBytes(5)))
                    .as("answers to client %d", number)
                    .isEqualTo(ACCEPTED + GRANTED);
            client.getOutputStream().write(HEX.parseHex(lastWords));
        }
    }

    @Test
    void acceptsAClientWithoutAnId() throws IOException {
        try (Broker broker = Broker.start(0);
                var client = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
            client.getOutputStream().write(HEX.parseHex("100c00044d5154540402003c0000"));
            assertThat(HEX.formatHex(client.getInputStream().readNBytes(4))).isEqualTo(ACCEPTED);
        }
    }

    /** Section 4.7.2 of MQTT 3.1.1. */
    @ParameterizedTest
    @CsvSource({"'#', false", "+/a, false", "$EDC/#, true", "'# $EDC/+', true"})
    void givesATopicWithADollarOnlyToAFilterThatNamesIt(String filters, boolean given) throws Exception {
        try (Broker broker = Broker.start(0)) {
            var client = new MqttClient(broker.url(), "client", new MemoryPersistence());
            client.connect();
            client.publish("$EDC/a", "retained".getBytes(UTF_8), 1, true);
            BlockingQueue<String> heard = new LinkedBlockingQueue<>();
            for (String filter : (filters + " last").split(" ", -1)) {
                client.subscribe(filter, 1, (topic, message) -> heard.add(message.toString()));
            }
            client.publish("$EDC/a", "live".getBytes(UTF_8), 1, false);
            client.publish("last", "last".getBytes(UTF_8), 1, false);
            Set<String> all = new HashSet<>();
            while (!all.contains("last")) {
                all.add(requireNonNull(heard.poll(30, TimeUnit.SECONDS)));
            }
            client.disconnect(0);
            assertThat(all).isEqualTo(given ? Set.of("retained", "live", "last") : Set.of("last"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {GOODBYE, GOODBYE + ACKNOWLEDGE, ACKNOWLEDGE})
    void servesEveryClientThatSubscribesAtOnceHoweverTheLastOneLeft(String lastWords) throws IOException {
        try (Broker broker = Broker.start(0)) {
            for (int number = 0; number < 300; number++) {
                visit(broker, number, lastWords);
            }
        }
    }
}
