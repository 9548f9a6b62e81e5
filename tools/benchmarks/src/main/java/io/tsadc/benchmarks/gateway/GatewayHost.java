package io.tsadc.benchmarks.gateway;

import com.sun.jna.NativeLibrary;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Scanner;

/**
 * The measured JVM: the built package in the dev host. It takes the broker's address and a device root. A line with a
 * {@link Scenario} starts that job; the next line ends it, and is answered with the bytes of heap that were in use.
 */
public final class GatewayHost {
    // A trigger that never fires has no unfinished window to add to a gap.
    private static final Map<String, Object> WITNESS =
            Map.of("channels", "1", "range", "0VS", "rate.hz", "6400", "mode", "triggered", "trigger.level", "2.4");

    private GatewayHost() {}

    public static void main(String[] args) throws IOException {
        Scanner lines = new Scanner(System.in, StandardCharsets.UTF_8);
        try (DevHost host = DevHost.start(DeploymentPackage.built(), new CloudSettings(args[0], Encoding.PROTOBUF))) {
            host.configurations()
                    .apply(new ComponentConfig(
                            "io.tsadc.Hardware", Map.of("host", "TS-7250-V3", "device.root", args[1])));
            while (lines.hasNextLine()) {
                Scenario scenario = Scenario.valueOf(lines.nextLine());
                setUpModel(scenario);
                Map<String, Object> properties = new HashMap<>(Map.of("mode", "continuous", "range", "0VS"));
                properties.putAll(scenario.properties);
                host.configurations()
                        .apply(ComponentConfig.ofFactory("io.tsadc.Capture", scenario.label(), properties));
                if (scenario == Scenario.STALLED) {
                    host.configurations().apply(ComponentConfig.ofFactory("io.tsadc.Capture", Stalls.WITNESS, WITNESS));
                }
                if (lines.hasNextLine()) {
                    lines.nextLine();
                    System.out.println(liveHeapBytes());
                    host.configurations().delete(scenario.label());
                }
            }
        }
    }

    private static void setUpModel(Scenario scenario) {
        NativeLibrary model = NativeLibrary.getInstance(System.getProperty("tsadc.native.library"));
        model.getFunction("model_set_timing").invokeVoid(new Object[] {scenario.isStrict() ? 1 : 0, 0});
        model.getFunction("model_set_noise").invokeVoid(new Object[] {scenario == Scenario.BEARINGS ? 1 : 0});
    }

    private static long liveHeapBytes() {
        Runtime runtime = Runtime.getRuntime();
        runtime.gc();
        return runtime.totalMemory() - runtime.freeMemory();
    }
}
