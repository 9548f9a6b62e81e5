package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Source;
import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a job's settings, alarms and losses are after a power cut. */
class RebootTest {
    private static final String HOT = "samples=100|interval.ms=600000|alarms=hot: ch0.mean above 2 for 3";

    private final Rig rig = new Rig(new CrashDisk());

    private void rejectAnUpdate() {
        rig.configure("a", "mode=continuous|samples=100");
        rig.run(1);
        rig.configure("a", "samples=200|rate.hz=fast");
        rig.run(1);
    }

    private void raiseAlarm() {
        rig.simulator.setSignals("0:0 dc volts=2.3");
        rig.configure("a", HOT);
        rig.run(1210);
        assertThat(changes()).containsExactly("alarm -");
    }

    private void reboot() {
        rig.cutPower();
        rig.out.received.clear();
        rig.startBundle();
        rig.run(2);
    }

    private List<String> changes() {
        return rig.out.events("a").stream()
                .filter(event -> event.facts().containsKey("alarm.id"))
                .map(event -> event.name() + " " + event.facts().getOrDefault("cause", "-"))
                .toList();
    }

    private void assertRunsWith(int samples) {
        assertThat(rig.out.summaries("a"))
                .isNotEmpty()
                .allMatch(one -> one.window().samples() == samples);
    }

    @Test
    void shouldRunTheLastGoodSettingsAndRejectTheLatestAsBefore() {
        rejectAnUpdate();
        Status before = rig.out.status("a");

        for (int boot = 0; boot < 2; boot++) {
            reboot();
            assertRunsWith(100);
            assertThat(rig.out.status("a").state()).isEqualTo(Status.REJECTED);
            assertThat(rig.out.status("a").detail()).isEqualTo(before.detail()).contains("keep running");
        }
    }

    @Test
    void shouldKeepTheLastGoodSettingsOfTheControl() {
        rig.gateway.control(Map.of("bus.budget", 400_000));
        rig.gateway.control(Map.of());
        rig.run(1);
        reboot();

        rig.gateway.control(Map.of("bus.budget", "lots"));

        assertThat(rig.engine.busBudget()).isEqualTo(400_000);
    }

    @Test
    void shouldTakeUpSettingsAlarmsAndLossesFromADiskThatIsMountedLate() {
        // An earlier boot has left its settings under the mount point.
        rig.configure("a", "samples=50");
        rig.run(1);
        CrashDisk root = ((CrashDisk) rig.disk).ifPowerWereCut(0);
        raiseAlarm();
        rig.out.failure = new IllegalStateException("broken");
        rig.configure("a", "rate.hz=fast");
        rig.run(1);
        rig.gateway.saveForShutdown();
        rig.cutPower();
        rig.out.failure = null;
        CrashDisk data = (CrashDisk) rig.disk;
        rig.disk = root;
        rig.startBundle();
        rig.run(3);

        root.mount(data);
        rig.run(5);

        assertThat(rig.out.status("a").detail()).contains("The last good settings keep running");
        assertThat(rig.out.status("a").alarms()).containsExactly("hot");
        assertThat(rig.out.status("a").losses().uplinkMessages()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"deleted", "disabled", "deleted unseen", "replaced unseen"})
    void shouldNeverPassSettingsToANewJobOfTheName(String how) {
        rejectAnUpdate();
        switch (how) {
            case "deleted" -> rig.gateway.deleteJob(rig.gateway.job("a").orElseThrow());
            case "disabled" -> rig.configure("a", "enabled=false");
            case "deleted unseen" -> {
                rig.restartBundle();
                rig.gateway.close();
                rig.startBundleWithoutJobs();
                rig.run(150);
            }
            default -> rig.gateway.stopJob(rig.gateway.job("a").orElseThrow());
        }
        rig.run(1);
        rig.cutPower();
        rig.out.received.clear();
        rig.startBundleWithoutJobs();

        rig.configure("a", how.equals("replaced unseen") ? "samples=300" : "enabled=true");
        rig.run(3);

        assertThat(rig.out.status("a").state()).isEqualTo(Status.REJECTED);
        assertThat(rig.out.summaries("a")).isEmpty();
    }

    @Test
    void shouldListAnAlarmFromTheFirstStatusOnAndLetItGoOn() {
        raiseAlarm();
        rig.cutPower();
        rig.unplug();
        rig.out.received.clear();
        rig.startBundle();
        rig.run(10);
        rig.plugIn(rig.newSimulator(Set.of()).setSignals("0:0 dc volts=2.3"), Source.SIMULATOR);
        rig.run(1900);

        assertThat(rig.out.statuses("a"))
                .isNotEmpty()
                .allMatch(status -> status.alarms().equals(List.of("hot")));
        assertThat(rig.out.summaries("a")).hasSize(4);
        assertThat(changes()).isEmpty();
    }

    @Test
    void shouldClearAnAlarmOnceAWindowFindsItRecovered() {
        raiseAlarm();
        rig.simulator.setSignals("0:0 dc volts=1");
        reboot();
        rig.run(3);
        assertThat(changes()).containsExactly("clear recovered");
        assertThat(rig.out.status("a").alarms()).isEmpty();

        reboot();

        assertThat(changes()).isEmpty();
        assertThat(rig.out.statuses("a")).allMatch(status -> status.alarms().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"alarms=hot: ch0.mean above 2.4", "enabled=false", "enabled=true"})
    void shouldEndAnAlarmWhoseRuleOrSourceIsGone(String change) {
        raiseAlarm();
        rig.cutPower();
        if (change.equals("enabled=true")) {
            rig.unplug();
            rig.plugIn(rig.newSimulator(Set.of()), Source.HARDWARE);
        }
        rig.startBundle();
        rig.configure("a", change);
        rig.run(5);

        assertThat(changes()).containsExactly("alarm -", "clear ended");
        assertThat(rig.out.events("a", Event.CLEAR).get(0).facts()).containsEntry("threshold", 2.0);
        assertThat(rig.out.status("a").alarms()).isEmpty();
    }

    /** The files in state-1.2 were written by release 1.2. Never change them. */
    @Test
    void shouldGoOnFromTheFilesOfRelease12() throws IOException {
        rig.gateway.close();
        rig.restoreState("state-1.2", "settings.json", "alarms.json");
        rig.startBundle();
        rig.simulator.setSignals("0:0 dc volts=2.3");

        rig.configure("a", HOT + "|rate.hz=fast");
        rig.run(3);

        assertRunsWith(100);
        assertThat(rig.out.status("a").alarms()).containsExactly("hot");
    }
}
