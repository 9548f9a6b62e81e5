package io.tsadc.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TLS and passwords, against a local broker whose certificate is for "localhost" alone. */
class LoginTest {
    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static int tlsPort;
    private static String certificate;

    @BeforeAll
    static void startBroker() throws Exception {
        Path store = folder.resolve("broker.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        keytool.addAll(
                List.of("-genkeypair -alias broker -keyalg EC -dname CN=localhost -ext san=dns:localhost".split(" ")));
        keytool.addAll(List.of("-keystore", store.toString(), "-storepass", TestBroker.STORE_PASSWORD));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        byte[] der = KeyStore.getInstance(store.toFile(), TestBroker.STORE_PASSWORD.toCharArray())
                .getCertificate("broker")
                .getEncoded();
        certificate = write(
                "ca.pem",
                "\ufeff-----BEGIN CERTIFICATE-----\r\n"
                        + Base64.getMimeEncoder().encodeToString(der) + "\r\n-----END CERTIFICATE-----\r\n");
        tlsPort = TestBroker.freePort();
        broker = new TestBroker(store, tlsPort, "open sesamé ");
    }

    @AfterAll
    static void stopBroker() throws MqttException {
        broker.close();
    }

    private static String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void shouldReceiveOverTlsWithAPasswordFromAFile() throws IOException {
        Client watch = Client.listening(
                "watch",
                "--count=1",
                "--broker=ssl://localhost:" + tlsPort,
                "--ca-file=" + certificate,
                "--user=operator",
                "--password-file=" + write("right", "open sesamé \r\n"));
        broker.publish(new Messages().summary(0));
        assertThat(watch.status()).isZero();
        assertThat(watch.out()).contains("shaft");
    }

    @Test
    void shouldRefuseACertificateForAnotherHost() {
        Client watch =
                Client.run("watch", "--duration=1", "--broker=ssl://127.0.0.1:" + tlsPort, "--ca-file=" + certificate);
        assertThat(watch.status()).isEqualTo(1);
        assertThat(watch.err()).hasLineCount(1).contains("TLS with", "matching IP address");
    }

    @Test
    void shouldRefuseAnUnknownAuthority() {
        Client view = Client.run("view", "--duration=1", "--port=0", "--broker=ssl://localhost:" + tlsPort);
        assertThat(view.status()).isEqualTo(1);
        assertThat(view.err()).hasLineCount(1).contains("certification path", "--ca-file");
    }

    @Test
    void shouldSayThatTheLoginWasRefused() throws IOException {
        Client watch = Client.run(
                "watch",
                "--duration=1",
                "--broker=" + broker.url(),
                "--user=operator",
                "--password-file=" + write("wrong", "guess"));
        assertThat(watch.status()).isEqualTo(1);
        assertThat(watch.err()).hasLineCount(1).contains("refused the login").doesNotContain("guess");
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:1, write tcp://HOST:PORT",
        "tcp://127.0.0.1:70000, 1 to 65535",
        "tcp://me:secret@127.0.0.1:1, use --user"
    })
    void shouldExplainABadUrl(String url, String remedy) {
        assertThatThrownBy(() -> BrokerAddress.at(url))
                .hasMessageContaining(remedy)
                .hasMessageNotContaining("secret");
    }
}
