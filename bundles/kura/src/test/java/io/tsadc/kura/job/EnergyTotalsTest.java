package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.Source;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.kura.state.Disk;
import io.tsadc.telemetry.Summary;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a meter's totals. The load takes 3600 W, so each second adds 1 Wh. */
class EnergyTotalsTest {
    private static final String METER = "board=1|channels=0,1|range=55S|rate.hz=1000|samples=500|mode=continuous"
            + "|channel.table=channel,name,unit,scale\n0,u,V,100\n1,i,A,6"
            + "|measurements=feeder power voltage=u current=i";

    private final Rig rig = new Rig(new CrashDisk());

    @BeforeEach
    void startMeter() {
        swapTo(Source.HARDWARE);
        rig.configure("a", METER);
        rig.run(100);
    }

    private void swapTo(Source source) {
        rig.unplug();
        rig.plugIn(rig.newSimulator(Set.of()).setSignals("1:0 sine hz=50 volts=3\n1:1 sine hz=50 volts=4"), source);
    }

    private double value(String name) {
        List<Summary> summaries = rig.out.summaries("a");
        return summaries
                .get(summaries.size() - 1)
                .measurements()
                .get(0)
                .values()
                .get(name);
    }

    @Test
    void shouldOutlastNewSettingsAndARestartAndCountTheTimeBetween() {
        rig.configure("a", "samples=200");
        rig.run(50);
        rig.gateway.close();
        rig.run(30);
        rig.startBundle();
        rig.run(20);

        assertThat(value("wh.import")).isBetween(168.0, 170.0);
        assertThat(value("wh.import") + value("unmeasured.s")).isCloseTo(200, within(0.5));
        assertThat(rig.out.warnings("a")).doesNotContain("from zero");
    }

    private List<Double> published() {
        return rig.out.summaries("a").stream()
                .map(summary -> summary.measurements().get(0).values().get("wh.import"))
                .filter(Objects::nonNull)
                .toList();
    }

    private CrashDisk disk() {
        return (CrashDisk) rig.disk;
    }

    @Test
    void shouldNeverFallInAPowerCutNorLagBeforeIt() {
        rig.run(19);
        List<Double> before = published();
        for (int window = 0; window < before.size(); window++) {
            assertThat(before.get(window)).isCloseTo((window + 1) * 0.5, within(0.05));
        }

        rig.cutPower();
        rig.run(100);
        rig.startBundle();
        rig.run(1);

        assertThat(published()).isSorted();
        assertThat(value("wh.import")).isBetween(119.0, 180.0);
        assertThat(value("unmeasured.s")).isBetween(100.0, 160.0);
    }

    @Test
    void shouldNotStepBackWhenWindowsComeAfterTheSaveForAShutdown() {
        rig.gateway.saveForShutdown();
        disk().cutAfter(0);
        rig.run(2);
        rig.cutPower();
        rig.startBundle();
        rig.run(1);

        assertThat(published()).isSorted();
        assertThat(value("wh.import")).isBetween(100.0, 101.1);
    }

    @Test
    void shouldTakeUpTheTotalsOfADiskThatIsMountedLate() {
        Reply.to(rig, "PUT jobs/a/energy/feeder", "{'wh.import':1250000}");
        rig.gateway.close();
        CrashDisk data = disk();
        rig.disk = new CrashDisk();
        rig.startBundle();
        rig.run(3);
        disk().mount(data);
        rig.run(70);
        assertThat(rig.out.warnings("a")).doesNotContain("from zero");
        rig.restartBundle();
        rig.run(1);

        assertThat(value("wh.import")).isBetween(1_250_072.0, 1_250_074.0);
    }

    @Test
    void shouldWaitForABundleThatIsStillWriting() {
        CompletableFuture<Boolean> restarted = new CompletableFuture<>();
        disk().observe((operation, path) -> {
            if (operation.equals("sync") && restarted.complete(true)) {
                // The old bundle's last write, which its stop does not wait for.
                rig.startBundle();
                rig.run(3);
            }
        });
        rig.gateway.close();
        rig.run(2);

        assertThat(published()).isSorted();
        assertThat(value("wh.import")).isBetween(104.0, 106.0);
    }

    @Test
    void shouldTakeTimeFromFramesAndSettleAStopOnceTheClockIsSet() {
        rig.gateway.close();
        rig.run(30);
        rig.clock.stepWallMicros(-Rig.EPOCH_MICROS);
        rig.startBundle();
        rig.run(10);
        assertThat(value("unmeasured.s")).isZero();

        for (long stepMicros : List.of(Rig.EPOCH_MICROS, 3_600_000_000L, -7_200_000_000L)) {
            rig.clock.stepWallMicros(stepMicros);
            rig.clock.stallNanos(2_000_000_000);
            rig.run(10);
        }
        rig.configure("a", "samples=200");
        rig.run(10);

        assertThat(value("unmeasured.s")).isBetween(34.0, 37.0);
        assertThat(value("wh.import") + value("unmeasured.s")).isCloseTo(186, within(0.5));
    }

    @Test
    void shouldSayForTenMinutesThatTheTotalsStartedFromZeroWhateverTheSettings() {
        rig.configure("a", "samples=2000");
        rig.run(495);
        assertThat(rig.out.warnings("a")).contains("feeder: the energy totals start from zero");

        rig.run(70);

        assertThat(rig.out.warnings("a")).doesNotContain("from zero");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldSayWhenARequestIsNotOnDisk(boolean full) {
        if (full) {
            disk().setCapacityBytes(0);
        } else {
            rig.faults.hold("tsadc-state", 20);
        }
        Reply reply = Reply.to(rig, "PUT jobs/a/energy/feeder", "{'wh.import':5000}");
        assertThat(reply.code()).isEqualTo(500);
        assertThat(reply.body().toString()).contains("not on disk", full ? "No space left" : "");

        disk().setCapacityBytes(1 << 20);
        rig.run(30);
        assertThat(value("wh.import")).isBetween(5029.0, 5035.0);
    }

    @Test
    void shouldNeverAddSimulatedEnergyToARealTotal() {
        swapTo(Source.SIMULATOR);
        rig.run(30);
        assertThat(value("wh.import")).isBetween(29.0, 30.0);
        assertThat(rig.out.warnings("a")).contains("from zero", "simulator");

        swapTo(Source.HARDWARE);
        rig.run(10);
        assertThat(value("wh.import")).isBetween(108.0, 110.0);
    }

    @Test
    void shouldGoOnFromZeroAndSaySoWhenTheFileIsDamaged() throws IOException {
        rig.gateway.close();
        try (Disk.Output out = rig.disk.open(rig.stateFolder.resolve("energy.json"))) {
            out.write(0, new byte[200]);
        }
        rig.startBundle();
        rig.run(10);

        assertThat(value("wh.import")).isBetween(9.0, 10.0);
        assertThat(rig.out.status("a").healthy()).isTrue();
        assertThat(rig.out.warnings("a")).contains("energy.json could not be read", "totals start from zero");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTakeTotalsFromARequestEvenJustBeforeAPowerCut(boolean restart) {
        Reply reply = Reply.to(rig, "PUT jobs/a/energy/Feeder", "{'wh.import':5000,'wh.export':7}");
        if (restart) {
            rig.cutPower();
            rig.startBundle();
        }
        rig.run(10);

        assertThat(reply.body().get("source").getAsString()).isEqualTo("hardware");
        assertThat(value("wh.import")).isBetween(5009.0, restart ? 5070 : 5010.6);
        assertThat(value("wh.export")).isEqualTo(7);
        assertThat(rig.out.warnings("a")).doesNotContain("from zero");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "feeder | {'wh.import':-1}          | 400 | -1 is out of range",
                "feeder | {}                        | 400 | give it, wh.export or both",
                "feeder | {'wh.import':0,'kwh':1}   | 400 | it means nothing here",
                "feder  | {'wh.import':0}           | 404 | use feeder"
            })
    void shouldRefuseAWrongRequestAndKeepTheTotals(String name, String body, int code, String message) {
        Reply reply = Reply.to(rig, "PUT jobs/a/energy/" + name, body);
        rig.run(1);

        assertThat(reply.code()).isEqualTo(code);
        assertThat(reply.body().toString()).contains(message);
        assertThat(value("wh.import")).isGreaterThan(100);
    }

    /** The files in state-1 were written by the release that brought version 1. Never change them. */
    @Test
    void shouldGoOnFromTheFilesOfVersion1() throws IOException {
        rig.gateway.close();
        rig.restoreState("state-1", "energy.json", "losses.json");
        rig.startBundle();
        rig.run(10);

        assertThat(value("wh.import")).isBetween(5018.0, 5021.0);
        assertThat(value("wh.export")).isEqualTo(7);
        assertThat(rig.out.status("a").losses().uplinkMessages()).isEqualTo(24);
    }

    /** The files in state-1.2 were written by release 1.2. Never change them. */
    @Test
    void shouldGoOnFromTheFileOfRelease12() throws IOException {
        rig.gateway.close();
        rig.restoreState("state-1.2", "energy.json");
        rig.startBundle();
        rig.run(10);

        assertThat(value("wh.import")).isBetween(5018.0, 5021.0);
        assertThat(value("wh.export")).isEqualTo(7);
    }
}
