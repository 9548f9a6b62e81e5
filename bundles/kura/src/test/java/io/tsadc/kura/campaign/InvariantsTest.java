package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.kura.Ledger;
import io.tsadc.kura.Rig;
import io.tsadc.kura.record.Cff;
import io.tsadc.kura.record.Records;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Feeds each of the campaign's checks the damage that it is for. */
class InvariantsTest {
    private static final Campaign QUIET = new Campaign(1);

    private static List<Cff> records;

    @BeforeAll
    static void runWithOneLoss() {
        QUIET.rig.run(3);
        QUIET.rig.simulator.addFaults("stall for=0.3");
        QUIET.rig.run(3);
        records = Records.all(QUIET.rig).stream()
                .filter(one -> one.inf.get("job").equals("trigger1"))
                .toList();
        QUIET.stop();
    }

    @Test
    void shouldFindACauseWithoutARecordAndAWrongSampleInARecord() {
        List<Telemetry> early = QUIET.rig.out.received.subList(0, QUIET.rig.out.received.size() / 2);
        assertThat(RecordAudit.unrecorded("trigger1", early, records)).isZero();
        assertThat(RecordAudit.unrecorded("trigger1", early, records.subList(1, records.size())))
                .isOne();

        RecordAudit.waveforms(records.get(0), 1).forEach(QUIET::checkSamples);
        records.get(0).codes[0][50] = records.get(0).codes[0][49];
        assertThatThrownBy(() -> RecordAudit.waveforms(records.get(0), 1).forEach(QUIET::checkSamples))
                .hasMessageContaining("sample 50");
    }

    private static List<String> findingsWithout(Predicate<Telemetry> removed) {
        return Ledger.findings(
                QUIET.rig.out.received.stream().filter(removed.negate()).toList());
    }

    /** Changes the stream's events, as a fault in the gateway would, and numbers them anew. */
    private static List<String> findingsWithEvents(Function<Event, List<Event>> damage) {
        List<Telemetry> damaged = new ArrayList<>();
        long seq = 0;
        for (Telemetry one : QUIET.rig.out.received) {
            Header was = one.header();
            if (was.job().equals("stream3") && one.content() instanceof Event event) {
                for (Event changed : damage.apply(event)) {
                    Header header = new Header(was.kind(), was.job(), was.run(), seq++, was.source());
                    damaged.add(new Telemetry(header, changed, one.message()));
                }
            } else {
                damaged.add(one);
            }
        }
        return Ledger.findings(damaged);
    }

    private static Function<Event, List<Event>> times(int count, String name) {
        return event -> Collections.nCopies(event.name().equals(name) ? count : 1, event);
    }

    @Test
    void shouldFindNothingInAnUndamagedRecord() {
        assertThat(findingsWithEvents(List::of)).isEmpty();
    }

    @Test
    void shouldFindMissingMessagesAlsoAtTheEndOfARun() {
        List<Telemetry> summaries = QUIET.rig.out.of("stream0", Kind.SUMMARY);
        assertThat(findingsWithout(summaries.get(3)::equals))
                .singleElement()
                .asString()
                .contains("1 messages are missing");
        assertThat(findingsWithout(summaries.get(summaries.size() - 1)::equals)).hasSize(1);
    }

    @Test
    void shouldFindASilentGapAMissingClearAndASecondClear() {
        assertThat(findingsWithEvents(times(0, Event.GAP)).toString()).contains("windows and gaps cover");
        assertThat(findingsWithEvents(times(0, Event.CLEAR)).toString()).contains("never cleared");
        assertThat(findingsWithEvents(times(2, Event.CLEAR)).toString()).contains("out of turn");
    }

    @ParameterizedTest
    @CsvSource({"stream0,3600000000", "stream0,-1767225600000000", "stream0,3000", "filtered3,5000"})
    void shouldFindAWrongTime(String job, long shiftMicros) {
        Waveform good = QUIET.rig.out.waveforms(job).get(0);
        Window was = good.window();
        Window shifted = new Window(
                0,
                was.board(),
                was.model(),
                was.range(),
                was.rateHz(),
                was.samples(),
                was.startUs() + shiftMicros,
                was.firstIndex(),
                was.triggerIndex());

        QUIET.checkSamples(good);
        assertThatThrownBy(() -> QUIET.checkSamples(new Waveform(shifted, good.channel(), good.codes())))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void shouldFindAJobThatSaysHealthyAndDeliversNothing() {
        Rig rig = new Rig();
        HealthMonitor monitor = new HealthMonitor(rig);
        rig.configure("a", "mode=continuous|publish.every=1000");
        rig.run(12);

        assertThat(monitor.findings).containsExactly("a says healthy but delivers nothing");
    }

    @Test
    void shouldFindAJobThatTurnsUnhealthyAndHasMissedNothing() {
        Rig rig = new Rig();
        FalseAlarmMonitor monitor = new FalseAlarmMonitor(rig);
        rig.configure("a", "samples=10|interval.ms=1000");
        rig.run(2);
        // The job believes this, although its messages go on arriving.
        rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionLost);
        rig.run(5);

        assertThat(monitor.findings()).singleElement().asString().contains("a had missed nothing", "no connection");
    }

    @Test
    void shouldFindTooManyStatusesAndWarnLines() {
        Rig rig = new Rig();
        PaceMonitor pace = new PaceMonitor(rig, new WallSteps(rig.clock));
        // Each update is answered, and the monitor is not told of these.
        for (int i = 0; i < 30; i++) {
            rig.configure("a", "mode=manual|samples=" + (i % 2 == 0 ? "10" : "bad"));
            rig.run(10);
        }

        assertThat(pace.findings(List.of("a")))
                .satisfiesExactly(
                        first -> assertThat(first).contains("too many statuses"),
                        second -> assertThat(second).contains("too many WARN lines"));
    }
}
