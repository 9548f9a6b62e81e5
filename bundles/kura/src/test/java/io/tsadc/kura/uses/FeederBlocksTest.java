package io.tsadc.kura.uses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Events and energy do not wait for a window. The load takes 3600 W, so each second adds 1 Wh. */
class FeederBlocksTest {
    private static final String MAINS = "1:0 sine hz=50 volts=3\n1:1 sine hz=50 volts=4\n";

    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(strings = {"rate.hz=400|samples=360000", "rate.hz=1000|scan.hz=4000|samples=900000"})
    void shouldSendADipWithinHalfASecondOfItsEndInAWindowOf15Minutes(String sampling) {
        start(sampling, dip(2, 0.2));
        rig.run(2.7);

        assertThat(events("dip"))
                .singleElement()
                .satisfies(dip ->
                        assertThat(dip.facts()).containsEntry("partial", 0.0).containsEntry("phases", "l1"));
    }

    @Test
    void shouldKeepADipWhoseWindowAStallCutsShort() {
        rig.simulator.addFaults("stall at=3.1 for=0.5");
        start("rate.hz=4000|samples=8000", dip(2.2, 0.2));
        rig.run(6);

        assertThat(rig.out.events("a")).extracting(Event::name).containsExactly("dip", Event.GAP);
        assertThat((Double) events("dip").get(0).facts().get("duration.ms")).isCloseTo(210, within(1.0));
        assertThat(events(Event.GAP).get(0).facts()).containsEntry("first.index", 8000L);
        assertThat(values().get("l1.v.min")).as("of the window after the gap").isCloseTo(212.1, within(0.2));
    }

    @Test
    void shouldReportADipThatTheEndOfTheRunCutsShort() {
        start("rate.hz=1000|samples=60000", dip(1, 5));
        rig.run(2);
        rig.configure("a", "enabled=false");
        rig.run(0.5);

        assertThat(events("dip"))
                .singleElement()
                .satisfies(dip -> assertThat(dip.detail()).contains("at least"));
    }

    @Test
    void shouldCountTheEnergyBeforeAStallAndBeforeTheEndOfARun() {
        rig.simulator.addFaults("stall at=800 for=1");
        start("rate.hz=400|samples=360000", "");
        rig.run(810);
        rig.configure("a", "samples=400");
        rig.run(1.5);

        assertThat(values().get("wh.import")).isBetween(809.5, 811.0);
        assertThat(values().get("unmeasured.s")).isLessThan(1.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 2000})
    void shouldLeaveAtMostFiveCyclesUnmeasuredBesideEachLoss(int rateHz) {
        rig.simulator.addFaults("stall at=1 for=0.9 every=2.507");
        start("rate.hz=" + rateHz + "|samples=" + rateHz / 2, "");
        // A gap also holds the frames of the window that it cut short, so a job with windows of one frame shows the
        // loss.
        rig.configure(
                "b",
                "board=1|range=55S|channels=0,1|mode=continuous|samples=1|publish.every=1000000|rate.hz=" + rateHz);
        rig.run(10.5);

        double lostSeconds = rig.out.events("b").stream()
                        .mapToDouble(gap -> (Long) gap.facts().get("frames"))
                        .sum()
                / rateHz;
        assertThat(events(Event.GAP)).hasSize(4);
        assertThat(values().get("unmeasured.s")).isBetween(lostSeconds, lostSeconds + 4 * 5 / 50.0);
    }

    @Test
    void shouldSendOneEventForADipAtEveryOffsetAcrossAWindowsEdge() {
        StringBuilder dips = new StringBuilder();
        for (int n = 0; n < 60; n++) {
            dips.append(dip(n + 0.88 + 0.0023 * n, 0.06));
        }
        start("rate.hz=1600|samples=1600", dips.toString());
        rig.run(61);

        assertThat(events("dip")).hasSize(60).allSatisfy(dip -> {
            assertThat(dip.facts()).containsEntry("partial", 0.0);
            assertThat((Double) dip.facts().get("duration.ms")).isBetween(59.0, 81.0);
            assertThat((Double) dip.facts().get("extreme.v")).isCloseTo(106.07, within(0.5));
        });
    }

    @Test
    void shouldWarnWithoutWaitingForAWindow() {
        start("rate.hz=1000|samples=900000", "1:1 dc volts=0.8");
        rig.run(4);

        assertThat(rig.out.warnings("a")).contains("feeder: i has a large mean");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate.hz=2000", "rate.hz=2000|scan.hz=8000"})
    void shouldSayWhichSwellWasClipped(String sampling) {
        start(
                sampling + "|samples=20000",
                "1:0 sine hz=50 volts=3 at=1 for=0.1\n1:0 sine hz=50 volts=1.7 at=2 for=0.1");
        rig.run(3);

        assertThat(events("swell"))
                .extracting(swell -> swell.facts().get("clipped"))
                .containsExactly(1.0, 0.0);
    }

    private void start(String sampling, String dips) {
        rig.simulator.setSignals(MAINS + dips);
        rig.configure(
                "a",
                "board=1|range=55S|channels=0,1|channel.table=channel,name,unit,scale\n0,u,V,100\n1,i,A,6"
                        + "|measurements=feeder power voltage=u current=i nominal=212|mode=continuous|" + sampling);
    }

    private static String dip(double at, double seconds) {
        return "1:0 sine hz=50 volts=1.5 phase=180 at=" + at + " for=" + seconds + "\n";
    }

    private List<Event> events(String name) {
        return rig.out.events("a", name);
    }

    private Map<String, Double> values() {
        List<Summary> summaries = rig.out.summaries("a");
        return summaries.get(summaries.size() - 1).measurements().get(0).values();
    }
}
