package io.tsadc.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.testing.Mosquitto;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Client certificates from OpenSSL and an access list, on a Mosquitto that lets only the user "operator" read. */
class MosquittoTest {
    private static final String MAKE_KEYS = """
            set -e
            ec='-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
            openssl req -x509 $ec -subj /CN=plant -keyout ca.key -out ca.crt
            openssl req -x509 $ec -subj /CN=stranger -keyout stranger.key -out stranger.crt
            issue() {
              openssl req -new -subj "/CN=$2" $4 -keyout $1.key |
                openssl x509 -req -CA ca.crt -CAkey ca.key -days $3 -out $1.crt
            }
            issue broker localhost 1 "$ec"
            issue ec operator 1 "$ec"
            issue rsa operator 1 '-newkey rsa:2048 -nodes'
            issue ed operator 1 '-newkey ed25519 -nodes'
            issue expired operator -1 "$ec"
            issue guest guest 1 "$ec"
            openssl pkey -traditional -in ec.key -out ec-bare.key
            openssl pkey -traditional -in rsa.key -out rsa-bare.key
            openssl pkey -in ec.key -aes256 -passout pass:secret -out locked.key
            openssl pkcs12 -export -in ec.crt -inkey ec.key -passout pass: -out ec.p12
            openssl pkcs12 -nodes -in ec.p12 -passin pass: -out both.pem
            """;

    @TempDir
    static Path folder;

    private static Mosquitto mosquitto;
    private static Map<String, String> urls;

    @BeforeAll
    static void start() throws Exception {
        Process openssl = new ProcessBuilder("sh", "-c", MAKE_KEYS)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(openssl.getInputStream().readAllBytes());
        assertThat(openssl.waitFor()).as(output).isZero();
        Files.writeString(folder.resolve("acl"), "user operator\ntopic $EDC/#\ntopic read #\n");
        int port = TestBroker.freePort();
        String tls = """
                cafile ca.crt
                certfile broker.crt
                keyfile broker.key
                require_certificate true
                use_identity_as_username true
                """;
        mosquitto = new Mosquitto(folder, "acl_file acl\nlistener " + port + " 127.0.0.1\n" + tls);
        urls = Map.of(
                "tls", "ssl://localhost:" + port,
                "tcp to tls", "tcp://localhost:" + port,
                "ssl to plain", mosquitto.url().replace("tcp", "ssl"));
    }

    @AfterAll
    static void stop() {
        if (mosquitto != null) {
            mosquitto.close();
        }
    }

    /** The files are a certificate and then its key. */
    private static Client run(String command, String url, String files) {
        String[] names = files.isEmpty() ? new String[0] : files.split(" ");
        Stream.Builder<String> line = Stream.builder();
        Stream.of(command.split(" ")).forEach(line);
        line.add("--broker=" + urls.get(url));
        if (urls.get(url).startsWith("ssl")) {
            line.add("--ca-file=" + folder.resolve("ca.crt"));
        }
        for (int i = 0; i < names.length; i++) {
            line.add((i == 0 ? "--cert-file=" : "--key-file=") + folder.resolve(names[i]));
        }
        return Client.run(line.build().toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rsa.crt rsa-bare.key", "ec.crt ec-bare.key", "ed.crt ed.key", "both.pem"})
    void shouldLogInWithAClientCertificate(String files) {
        Client watch = run("watch --duration=0.01", "tls", files);
        assertThat(watch.err()).startsWith("listening to");
        assertThat(watch.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tcp to tls   | ''                        | is a port for TLS; write ssl://localhost:
            ssl to plain | ''                        | if that port is not for TLS, write tcp://127.0.0.1:
            tls          | ''                        | wants a client certificate; give one with --cert-file
            tls          | stranger.crt stranger.key | check that the broker trusts its issuer, CN=stranger
            tls          | expired.crt expired.key   | refused the client certificate; it is valid only from
            tls          | ec.crt guest.key          | is not that of the certificate for CN=operator
            tls          | ec.crt rsa-bare.key       | is not that of the certificate
            tls          | ec.crt locked.key         | has a passphrase
            tls          | ec.crt                    | holds no private key
            tls          | ec.p12                    | openssl pkcs12
            tcp to tls   | both.pem                  | is not encrypted; write ssl://
            """)
    void shouldNameTheCauseInOneLineAndNotWait(String url, String files, String cause) {
        Client view = run("view --port=0 --duration=1", url, files);
        assertThat(view.err()).hasLineCount(1).contains(cause);
        assertThat(view.status()).isEqualTo(1);
    }

    @Test
    void shouldTellAnAccessListThatHidesEverythingFromAnAbsentGateway() {
        assertThat(run("request jobs --timeout=0.1", "tls", "guest.crt guest.key")
                        .err())
                .contains("withheld a test message too; check that its access list lets this user write"
                        + " $EDC/demo/gateway/# and read $EDC/demo/+/+/REPLY/+");
        assertThat(run("request jobs --timeout=0.1", "tls", "both.pem").err())
                .contains("within 0.1 s; check --account and --client");
        assertThat(run("watch --duration=0.01", "tls", "guest.crt guest.key").err())
                .contains("nothing has arrived", "access list");
    }
}
