package io.tsadc.kura.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Rig;
import io.tsadc.kura.publish.Publishers;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import org.eclipse.kura.configuration.ComponentConfiguration;
import org.junit.jupiter.api.Test;

class StatusPageTest {
    private final Rig rig = new Rig();
    private final StatusComponent page = new StatusComponent(rig.gateway);

    private List<String> rows() {
        ComponentConfiguration shown = page.getConfiguration();
        assertThat(shown.getConfigurationProperties())
                .as("what goes into snapshots")
                .isEmpty();
        return shown.getDefinition().getAD().stream()
                .map(field -> field.getName() + " // " + field.getDescription())
                .toList();
    }

    @Test
    void shouldSayWhatToDoNextWithoutABusOrAJob() {
        rig.unplug();
        rig.run(1);
        assertThat(rows())
                .satisfiesExactly(
                        row -> assertThat(row).contains("UTC: no jobs", "press +", "io.tsadc.Capture"),
                        row -> assertThat(row).contains("Source: none", "TS-ADC hardware", "TS-ADC simulator"));
    }

    @Test
    void shouldNotSayToSetTheHostWhileTheBusIsBeingOpened() {
        rig.unplug();
        rig.engine.setNoBusReason("TS-ADC hardware is opening it");
        rig.run(1);

        assertThat(rows().get(1)).isEqualTo("Source: none // There is no bus: TS-ADC hardware is opening it.");
    }

    @Test
    void shouldSayThatItCannotSeeTheBrokerAtQos0() {
        rig.configure("a", "samples=10");
        rig.run(1);
        assertThat(rows()).anyMatch(row -> row.contains("QoS 0") && row.contains("Cloud Connections"));

        rig.out.unconfirmed = new ArrayDeque<>();
        rig.run(5);
        assertThat(rows()).noneMatch(row -> row.contains("QoS 0"));
    }

    @Test
    void shouldListTroubledJobsFirstWithCauseAlarmsAndValues() {
        rig.simulator.setSignals("0:9 dc volts=3.75");
        rig.configure("a-fine", "board=0|channels=9|samples=10|channel.table=channel,name,unit,scale\n9,level,m,2");
        rig.configure("b-alarm", "board=0|channels=9|samples=10|alarms=Too high: ch9.mean > 1");
        rig.configure("c-range", "board=0|range=55S");
        rig.gateway.startJob("d-silent", new Publishers()).orElseThrow().update(Map.of("board", 1, "samples", 10));
        rig.run(20);

        List<String> rows = rows();
        assertThat(rows.get(0)).contains("2 of 4 jobs healthy, 1 alarm raised");
        assertThat(rows.get(1)).contains("Source: simulator", "ADC24 as board 0, ADC16 as board 1");
        assertThat(rows)
                .filteredOn(row -> row.contains("Job '"))
                .satisfiesExactly(
                        row -> assertThat(row)
                                .startsWith("TROUBLE")
                                .contains("'c-range': rejected, NOT HEALTHY", "range: ", "0VS"),
                        row -> assertThat(row)
                                .startsWith("TROUBLE: Job 'd-silent': running, NOT HEALTHY // Warning: no publisher"),
                        row -> assertThat(row).startsWith("ALARM: Job 'b-alarm': running, healthy, raised: Too high"),
                        row -> assertThat(row)
                                .startsWith("Job 'a-fine': running, healthy")
                                .contains("Nothing was lost"));
        assertThat(rows.get(rows.size() - 2)).contains("Values of 'a-fine'", "level: mean 7.5 m");
    }

    @Test
    void shouldShowAComponentsProblemOnceAndKeepOddTextWhole() {
        rig.configure("one", "board=0|samples=10");
        rig.gateway.control(Map.of("bus.budget", -5));
        rig.gateway.setProblem("other", "a|TextArea\u0001");
        rig.run(6);

        assertThat(rows()).filteredOn(row -> row.contains("bus.budget: -5")).hasSize(1);
        assertThat(rows()).contains("Problem // other: a|TextArea |");
    }

    @Test
    void shouldShowTheFewValuesOfAFeederAndNameAZoneByItsLetter() {
        // 0.1 V at 50 Hz, as 1 m/s2, is 2.25 mm/s RMS.
        rig.simulator.setSignals("""
                1:0 sine hz=50 volts=4
                1:1 sine hz=50 volts=1
                1:2 dc volts=6
                2:0 sine hz=50 volts=0.1""");
        rig.configure(
                "feeder",
                "board=1|range=55S|channels=0-2|mode=continuous|rate.hz=5000|samples=2500"
                        + "|channel.table=channel,name,unit,scale\n0,u,V,81.3\n1,i,A,1"
                        + "|measurements=m power voltage=u current=i nominal=230");
        rig.configure(
                "motor",
                "board=2|range=55S|rate.hz=4000|samples=4000|channel.table=channel,name,unit,scale\n0,de,m/s2,10"
                        + "|measurements=v velocity channel=de zones=1.4,2.8,4.5");
        rig.run(2);

        assertThat(rows())
                .filteredOn(row -> row.contains("Values of") || row.startsWith("CLIPPED"))
                .satisfiesExactlyInAnyOrder(
                        row -> assertThat(row)
                                .matches("Values of m in 'feeder' .* // 162\\.\\d+ W, pf \\S+, \\S+ Hz, l1.v \\S+ V,"
                                        + " l1.a \\S+ A, wh.import \\S+ Wh"),
                        row -> assertThat(row)
                                .matches("Values of 'motor' .* // de: mean .*, rms 0\\.7\\d* m/s2, min -.*, max .*"),
                        row -> assertThat(row).matches("CLIPPED: .* // ch2: [^;]*"),
                        row -> assertThat(row).matches("Values of v .* // rms 2\\.2\\d* mm/s, zone B"));
    }

    @Test
    void shouldNameAJobsLatestRecord() {
        rig.simulator.setSignals("0:0 dc volts=2");
        rig.configure("a", "samples=10|record=true|alarms=ch0.mean > 1");
        rig.run(3);

        assertThat(rows())
                .anyMatch(
                        row -> row.matches("Latest record of 'a' // Number \\d+: alarm at 2026-01-01 00:00:00 UTC.*"));
    }
}
