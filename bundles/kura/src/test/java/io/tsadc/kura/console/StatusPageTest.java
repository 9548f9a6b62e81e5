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
                .filteredOn(row -> row.startsWith("Job"))
                .satisfiesExactly(
                        row -> assertThat(row).contains("'c-range': rejected, NOT HEALTHY", "range: ", "0VS"),
                        row -> assertThat(row).contains("'d-silent': running, NOT HEALTHY", "publisher"),
                        row -> assertThat(row).contains("'b-alarm': running, healthy, ALARM: Too high"),
                        row -> assertThat(row).contains("'a-fine': running, healthy", "Nothing was lost"));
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
}
