package io.tsadc.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.TestBroker;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewServerTest {
    private static ViewServer server;
    private static BrokerAddress absent;

    @BeforeAll
    static void startWithoutABroker() throws IOException {
        absent = BrokerAddress.at("tcp://127.0.0.1:" + TestBroker.freePort());
        server = ViewServer.start(absent, Subscription.EVERYTHING, 0);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "GET /, localhost:9000, 200, <title>tsadc",
        "HEAD /, 127.0.0.1, 200, default-src 'self'",
        "GET /uPlot.iife.min.js, [::1]:80, 200, var uPlot",
        "GET /api/jobs, 127.0.0.1, 200, cannot connect",
        "GET /api/jobs, localhost.example, 403, Open this page as",
        "GET /, '', 403, Open this page as",
        "POST /api/jobs, 127.0.0.1, 405, read-only",
        "GET /Routes.class, 127.0.0.1, 404, No such page",
        "GET /../view/main.js, 127.0.0.1, 404, No such page",
        "GET /api/jobs/none, 127.0.0.1, 404, No such job"
    })
    void shouldServeOnlyThePageAndOnlyUnderItsOwnName(String request, String host, int status, String text)
            throws IOException {
        try (Socket socket = new Socket("127.0.0.1", URI.create(server.url()).getPort())) {
            socket.getOutputStream().write((request + " HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains(text);
        }
    }

    @Test
    void shouldExplainAPortThatIsTaken() {
        int port = URI.create(server.url()).getPort();
        assertThatThrownBy(() -> ViewServer.start(absent, Subscription.EVERYTHING, port))
                .hasMessageContainingAll("port " + port, "--view-port");
    }
}
