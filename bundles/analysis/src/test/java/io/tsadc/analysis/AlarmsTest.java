package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmsTest {
    private static final List<String> METRICS = List.of("motor.rms", "motor.max", "air above tank.mean");

    /** One character a window: A for an alarm, C for a clear, a dot for no change. */
    private static String replay(Alarms alarms, String values) {
        StringBuilder events = new StringBuilder();
        for (String value : values.split(" ")) {
            double all = Double.parseDouble(value);
            List<AlarmTransition> transitions = alarms.update(new double[] {all, all, all});
            events.append(transitions.isEmpty() ? '.' : transitions.get(0).raised() ? 'A' : 'C');
        }
        return events.toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "motor.rms > 2 | 1 2 3 3 2 3 | ..A.CA",
                "motor.rms>=2 | 1 2 2 1 | .A.C",
                "motor.rms ≤ -2 | -1 -2 -2 -1 | .A.C",
                "MOTOR.RMS Below 2,5 | 3 2.5 2 2.5 | ..AC",
                "motor.rms above 2 hysteresis 0.5 | 3 1.9 2.1 1.6 1.5 1.9 2.1 | A...C.A",
                "motor.rms < 2 hysteresis 0.5 | 1 2.4 2.5 | A.C",
                "motor.rms > 2 for 3 | 3 3 1 3 3 3 3 1 3 3 3 | .....A.C..A",
                "motor.rms > 2, for 2 windows, hysteresis=1 | 3 1.5 3 3 1.5 1 | ...A.C",
                "motor.rms < 2 | NaN 1 NaN 3 NaN | .A.C.",
                "motor.rms > 2 | NaN 3 NaN 1 NaN | .A.C.",
                "motor.rms > 2 for 2 | 3 NaN 3 3 | ...A",
                "air above tank.mean below 0 | 1 -1 | .A",
                "air above tank.mean > 0 | -1 1 | .A"
            })
    void raisesAndClears(String rule, String values, String events) {
        assertThat(replay(Alarms.parse(rule, METRICS), values)).isEqualTo(events);
    }

    @Test
    void reportsEachRuleOnItsOwn() {
        Alarms alarms = Alarms.parse("Pump 2: hot:  Motor.max > 9 hysteresis 1\r\n# off\nmotor.rms < 1;", METRICS);

        assertThat(alarms.isEmpty()).isFalse();
        assertThat(alarms.anyActive()).isFalse();
        assertThat(alarms.update(new double[] {0.5, 10, 0}))
                .containsExactly(
                        new AlarmTransition(true, "Motor.max > 9 hysteresis 1", "Pump 2: hot", "motor.max", 10, 9),
                        new AlarmTransition(true, "motor.rms < 1", "motor.rms", "motor.rms", 0.5, 1));
        assertThat(alarms.update(new double[] {0.5, 7, 0}))
                .containsExactly(
                        new AlarmTransition(false, "Motor.max > 9 hysteresis 1", "Pump 2: hot", "motor.max", 7, 9));
        assertThat(alarms.anyActive()).isTrue();
        assertThat(alarms.update(new double[] {2, 7, 0})).hasSize(1);
        assertThat(alarms.anyActive()).isFalse();
    }

    @Test
    void aRemarkMayFollowARuleAndALabelMayStillHoldAHash() {
        String rules = """
                Pump #2: motor.rms > 2.500 # was: motor.rms > 3; ask Ops
                Fan # 3: motor.max > 1; #4: motor.max > 2; # the last
                tank #1.mean > 1 for 1#note""";

        assertThat(Alarms.parse(rules, List.of("motor.rms", "motor.max", "tank #1.mean"))
                        .update(new double[] {2.6, 9, 9}))
                .extracting(change -> change.label() + "|" + change.rule())
                .containsExactly(
                        "Pump #2|motor.rms > 2.500",
                        "Fan # 3|motor.max > 1",
                        "#4|motor.max > 2",
                        "tank #1.mean|tank #1.mean > 1 for 1");
    }

    @Test
    void everyRuleHasAnIdOfItsOwn() {
        Alarms alarms = Alarms.parse(
                "motor.rms > 1; motor.rms > 3; x: motor.max > 1; x: motor.max > 2; x#2: motor.max > 3", METRICS);

        assertThat(alarms.update(new double[] {4, 4, 0}))
                .extracting(AlarmTransition::id)
                .containsExactly("motor.rms", "motor.rms#2", "x", "x#3", "x#2");
        assertThat(alarms.update(new double[] {2, 0, 0}))
                .extracting(AlarmTransition::id)
                .containsExactly("motor.rms#2", "x", "x#3", "x#2");
    }

    @Test
    void valuesBetweenWindowsLeaveOtherCountsAlone() {
        Alarms alarms = Alarms.parse("motor.rms > 2 for 2; motor.max > 5", METRICS);

        assertThat(replay(alarms, "3")).isEqualTo(".");
        assertThat(alarms.updateKnown(new double[] {Double.NaN, 6, Double.NaN}))
                .extracting(AlarmTransition::id)
                .containsExactly("motor.max");
        assertThat(replay(alarms, "6")).isEqualTo("A");
    }

    @Test
    void aGapRestartsTheCountButClearsNothing() {
        Alarms alarms = Alarms.parse("motor.rms > 2 for 3", METRICS);

        assertThat(replay(alarms, "3 3")).isEqualTo("..");
        alarms.resetCounts();
        assertThat(replay(alarms, "3 3 3")).isEqualTo("..A");
        alarms.resetCounts();
        assertThat(replay(alarms, "3 3 3 1")).isEqualTo("...C");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "motor.rms 2 | line 2: 'motor.rms 2' is not an alarm",
                "motor.rms is 2 | is not an alarm",
                "motor.peak.hz > 2 | no metric 'motor.peak.hz'; choose from motor.rms, motor.max",
                "ch0.rms > 2 | choose from motor.rms, motor.max, air above tank.mean",
                "motor.rms > 2 mV | the threshold '2 mV' is not a number",
                "motor.rms > 1,500 | the threshold '1,500' is ambiguous",
                "motor.rms > 2 hysteresis | the hysteresis '' is not a number",
                "motor.rms > 2 hysteresis -1 | the hysteresis -1 is below 0",
                "motor.rms > 2 for 0 | for '0' is not a count from 1 to 1000000",
                "motor.rms > 2 for 3 s | give the number of consecutive windows",
                "motor.rms > 2 for 3 for 4 | 'for' comes twice",
                "motor.rms > 2 for 1.000 | write 1000 if the mark groups thousands",
                "Pump #2: motor.rms > x # remark | the threshold 'x' is not a number",
                "motor.rms > 1; #2: motor.rsm > 2 | no metric 'motor.rsm'",
                "a: motor.rms > 2 b: motor.max > 3 | holds two rules"
            })
    void namesTheLineAndTheCause(String rule, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Alarms.parse("\n" + rule, METRICS))
                .withMessageStartingWith("line 2: ")
                .withMessageContaining(message);
    }

    @Test
    void theChoicesStayShortForAJobWithManyMetrics() {
        List<String> metrics = Windows.EVERYTHING.metricNames(
                IntStream.range(0, 24).mapToObj(Channel::inVolts).toList());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Alarms.parse("motor.rms > 1", metrics))
                .withMessageContaining("begin with one of ch0, ch1, ")
                .withMessageEndingWith("ch23, as in ch0.min");
    }

    @Test
    void refusesValuesLaidOutForOtherMetrics() {
        Alarms none = Alarms.parse(" ", METRICS);

        assertThat(none.isEmpty()).isTrue();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> none.update(new double[2]))
                .withMessage("2 values were given for 3 metrics");
    }
}
