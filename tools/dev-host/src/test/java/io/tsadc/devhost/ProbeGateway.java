package io.tsadc.devhost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tsadc.devhost.probe.Probe;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.osgi.framework.InvalidSyntaxException;

/** A dev host that runs the probe under the names of the recorded messages, and what its broker has received. */
final class ProbeGateway implements AutoCloseable {
    static final GatewayTopics NAMES = new GatewayTopics("acct", "dev1");
    static final String IMPORTS = Stream.of(
                    "", ".configuration", ".message", ".cloudconnection.message", ".cloudconnection.request")
            .map(name -> "org.eclipse.kura" + name + ";version=\"[1,2)\"")
            .collect(Collectors.joining(",", "", ",org.slf4j;version=\"[1.7,3)\",com.google.gson;version=\"[2.9,3)\""));

    record Received(String topic, byte[] bytes) {
        Payload payload() throws WireException {
            return Encoding.decodeAny(bytes);
        }
    }

    final BlockingQueue<Received> received = new LinkedBlockingQueue<>();
    final DeploymentPackage contents;
    final DevHost host;
    private final Encoding encoding;
    private final Broker broker;
    private MqttClient client;

    ProbeGateway(Broker broker, Encoding encoding, int storeMessages) throws IOException {
        this.broker = broker;
        this.encoding = encoding;
        broker.listen((topic, bytes) -> {
            if (NAMES.parseRequest(topic).isEmpty()) {
                received.add(new Received(topic, bytes));
            }
        });
        contents = probePackage(IMPORTS);
        host = DevHost.start(
                contents, new CloudSettings(broker.url(), NAMES, encoding, 0).withStoreMessages(storeMessages));
    }

    static byte[] recorded(String name) throws IOException {
        return Files.readAllBytes(
                Path.of(System.getProperty("tsadc.root"), "tools/kura-wire/src/test/resources/recorded", name));
    }

    static DeploymentPackage probePackage(String imports) throws IOException {
        var jar = new ByteArrayOutputStream();
        String headers =
                "Bundle-ManifestVersion: 2\nBundle-SymbolicName: probe\nService-Component: OSGI-INF/components.xml\n";
        Manifest manifest = manifest(headers);
        manifest.getMainAttributes().putValue("Import-Package", imports);
        Path resources = Path.of("src/test/resources/probe");
        try (var out = new JarOutputStream(jar, manifest);
                Stream<Path> files = Files.walk(resources)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(new ZipEntry(resources.relativize(file).toString()));
                Files.copy(file, out);
            }
            String probe = Probe.class.getName().replace('.', '/') + ".class";
            out.putNextEntry(new ZipEntry(probe));
            try (var in = Probe.class.getResourceAsStream("/" + probe)) {
                in.transferTo(out);
            }
        }
        Path file = Files.createDirectories(Path.of("target")).resolve("probe.dp");
        String sections = "DeploymentPackage-SymbolicName: probe\n\nName: probe.jar\nBundle-SymbolicName: probe\n";
        try (var out = new JarOutputStream(Files.newOutputStream(file), manifest(sections))) {
            out.putNextEntry(new ZipEntry("probe.jar"));
            jar.writeTo(out);
        }
        return DeploymentPackage.read(file);
    }

    private static Manifest manifest(String text) throws IOException {
        return new Manifest(new ByteArrayInputStream(("Manifest-Version: 1.0\n" + text).getBytes(UTF_8)));
    }

    void send(String appTopic, byte[] message) throws MqttException {
        if (client == null) {
            client = new MqttClient(broker.url(), "tester", new MemoryPersistence());
            client.connect();
        }
        client.publish("$EDC/acct/dev1/" + appTopic, message, 1, false);
    }

    void send(String appTopic, String requestId, byte[] body) throws MqttException {
        send(appTopic, encoding.encode(Payload.request("tester", requestId, body)));
    }

    Payload request(String appTopic, byte[] body) throws Exception {
        send(appTopic, "1", body);
        return next().payload();
    }

    Received next() throws InterruptedException {
        return requireNonNull(received.poll(30, TimeUnit.SECONDS), "no message came");
    }

    /** The properties that a probe was last given; empty if it is not running. */
    @SuppressWarnings("unchecked")
    Map<String, Object> seenBy(String pid) throws InvalidSyntaxException {
        Supplier<Map<String, Object>> probe = service(Supplier.class, pid);
        return probe == null ? Map.of() : probe.get();
    }

    <T> T service(Class<T> type, String pid) throws InvalidSyntaxException {
        return host.context().getServiceReferences(type, "(kura.service.pid=" + pid + ")").stream()
                .findAny()
                .map(host.context()::getService)
                .orElse(null);
    }

    @Override
    public void close() throws MqttException {
        if (client != null && client.isConnected()) {
            client.disconnect(0);
        }
        host.close();
    }
}
