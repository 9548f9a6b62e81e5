package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.Source;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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

    private final Rig rig = new Rig();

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
        assertThat(rig.out.warnings("a")).contains("feeder: the energy totals start from zero");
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

    @Test
    void shouldLoseAtMostAMinuteToAPowerCutAndSaySo() {
        rig.run(19);
        Stream.of("job-a", "publish-a", "supervisor", "state").forEach(name -> rig.faults.hold("tsadc-" + name, 1e6));
        rig.startBundle();
        rig.run(1);

        assertThat(value("wh.import")).isBetween(119.0 - 60, 65.0);
        assertThat(value("wh.import") + value("unmeasured.s")).isCloseTo(120, within(1.0));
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
        Files.writeString(rig.stateFolder.resolve("energy.json"), "\0".repeat(200));
        rig.startBundle();
        rig.run(10);

        assertThat(value("wh.import")).isBetween(9.0, 10.0);
        assertThat(rig.out.status("a").healthy()).isTrue();
        assertThat(rig.out.warnings("a")).contains("energy.json could not be read", "totals start from zero");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTakeTotalsFromARequestEvenJustBeforeARestart(boolean restart) {
        Reply reply = Reply.to(rig, "PUT jobs/a/energy/Feeder", "{'wh.import':5000,'wh.export':7}");
        if (restart) {
            rig.restartBundle();
        }
        rig.run(10);

        assertThat(reply.body().get("source").getAsString()).isEqualTo("hardware");
        assertThat(value("wh.import")).isBetween(5009.0, 5010.6);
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
        for (String name : List.of("energy.json", "losses.json")) {
            try (InputStream in = getClass().getResourceAsStream("/state-1/" + name)) {
                Files.copy(in, rig.stateFolder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        rig.startBundle();
        rig.run(10);

        assertThat(value("wh.import")).isBetween(5018.0, 5021.0);
        assertThat(value("wh.export")).isEqualTo(7);
        assertThat(rig.out.status("a").losses().uplinkMessages()).isEqualTo(24);
    }
}
