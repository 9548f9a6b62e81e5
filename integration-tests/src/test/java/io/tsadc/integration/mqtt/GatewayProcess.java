package io.tsadc.integration.mqtt;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Snapshot;
import io.tsadc.wire.WireException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts a gateway that can be killed. It has the drop-in's state folder, and like Kura deactivates nothing. */
final class GatewayProcess {
    private static final ComponentConfig PUBLISHER = ComponentConfig.ofFactory(
            "org.eclipse.kura.cloud.publisher.CloudPublisher",
            "tsadc-publisher",
            Map.of(
                    "appId", "TSADC",
                    "app.topic", "$job/$kind",
                    "qos", 0,
                    "cloud.endpoint.service.pid", "org.eclipse.kura.cloud.CloudService"));

    private GatewayProcess() {}

    static Process start(Path bundles, Broker broker, Path folder, List<ComponentConfig> settings) throws IOException {
        List<ComponentConfig> all = new ArrayList<>(List.of(PUBLISHER));
        all.addAll(settings);
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        // Keeps the dev host from choosing a folder.
                        "-Dtsadc.state.dir=",
                        "-Dkura.home=" + folder.resolve("kura"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        GatewayProcess.class.getName(),
                        bundles.toString(),
                        broker.url(),
                        Files.write(folder.resolve("snapshot.xml"), Snapshot.write(all))
                                .toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        Path.of("target", "gateway-process.log").toFile()));
        builder.environment().put("STATE_DIRECTORY", folder.resolve("tsadc").toString());
        return builder.start();
    }

    public static void main(String[] arguments) throws IOException, WireException {
        DevHost.start(DeploymentPackage.read(Path.of(arguments[0])), new CloudSettings(arguments[1], Encoding.JSON))
                .configurations()
                .apply(Snapshot.read(Files.readAllBytes(Path.of(arguments[2]))));
        // Ends with the test's JVM at the latest.
        System.exit(System.in.read());
    }
}
