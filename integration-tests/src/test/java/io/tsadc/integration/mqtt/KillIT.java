package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Remote;
import io.tsadc.testing.Release;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A gateway in a process of its own, with the drop-in's state folder, is killed at random moments and then rolled back.
 * The load takes 3600 W, so each second adds 1 Wh. The system property {@code kills} asks for more kills.
 */
class KillIT {
    private static final String TOTAL = "feeder.wh.import";

    private final List<String> runs = new ArrayList<>();
    private Process gateway;

    @TempDir
    Path folder;

    @AfterEach
    void endGateway() throws InterruptedException {
        if (gateway != null) {
            gateway.destroyForcibly().waitFor();
        }
    }

    @Test
    void shouldNeverLetASubscriberSeeATotalFall() throws Exception {
        Path today = Path.of(System.getProperty("tsadc.package"));
        Path before = Release.V1_1.deploymentPackage();
        int kills = Integer.getInteger("kills", 1);
        Random random = new Random(kills);
        try (Broker broker = Broker.start(0)) {
            start(today, broker);
            try (Remote remote = new Remote(broker.url(), new CloudSettings(broker.url(), Encoding.JSON).gateway())) {
                awaitNewRun(remote);
                remote.ask("PUT jobs/meter/energy/feeder", "{\"wh.import\":1250000}");
                for (int kill = 0; kill < kills; kill++) {
                    // The first kill comes right after the reply.
                    LockSupport.parkNanos(kill == 0 ? 0 : (long) (Math.pow(random.nextDouble(), 2) * 25e9));
                    gateway.destroyForcibly().waitFor();
                    start(today, broker);
                    assertThat(awaitNewRun(remote).number(TOTAL)).isGreaterThanOrEqualTo(1_250_000);
                }
                gateway.destroy();
                gateway.waitFor();
                start(before, broker);
                assertThat(awaitNewRun(remote).number(TOTAL)).isGreaterThan(1_250_000);

                check(remote.inbox().all("meter", "summary", KillIT::hasTotal));
            }
        }
    }

    private void check(List<Heard> summaries) {
        assertThat(summaries.stream().map(summary -> summary.number(TOTAL))).isSorted();
        List<Double> stepsWh = new ArrayList<>();
        for (int i = 1; i < summaries.size(); i++) {
            if (!summaries.get(i).run().equals(summaries.get(i - 1).run())) {
                stepsWh.add(summaries.get(i).number(TOTAL)
                        - Math.max(1_250_000, summaries.get(i - 1).number(TOTAL)));
            }
        }
        System.out.println(summaries.size() + " totals came. Each restart added, in Wh: " + stepsWh);
        assertThat(stepsWh).allMatch(wh -> wh <= 60);
    }

    private static boolean hasTotal(Heard summary) {
        return summary.payload().metrics().containsKey(TOTAL);
    }

    private Heard awaitNewRun(Remote remote) {
        Heard first = remote.inbox().first("meter", "summary", one -> hasTotal(one) && !runs.contains(one.run()));
        runs.add(first.run());
        return first;
    }

    private void start(Path bundles, Broker broker) throws IOException {
        ComponentConfig simulator = new ComponentConfig(
                "io.tsadc.Simulator",
                Map.of(
                        "enabled",
                        true,
                        "boards",
                        "ADC16",
                        "signals",
                        "0:0 sine hz=50 volts=3\n0:1 sine hz=50 volts=4"));
        ComponentConfig meter = ComponentConfig.ofFactory(
                "io.tsadc.Capture",
                "meter",
                Map.of(
                        "channels", "0,1",
                        "range", "55S",
                        "samples", 200,
                        "mode", "continuous",
                        "channel.table", "channel,name,unit,scale\n0,u,V,100\n1,i,A,6",
                        "measurements", "feeder power voltage=u current=i"));
        gateway = GatewayProcess.start(bundles, broker, folder, List.of(simulator, meter));
    }
}
