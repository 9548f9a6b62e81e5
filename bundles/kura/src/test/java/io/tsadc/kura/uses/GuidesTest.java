package io.tsadc.kura.uses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Summary;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the settings that each guide shows on its snapshot's signals, and holds the job to what the guide promises. */
class GuidesTest {
    private final Rig rig = new Rig();

    @Test
    void shouldWatchAMotor() throws Exception {
        follow("motor", 21);

        assertThat(story("motor")).containsExactly("alarm Outer race", "clear Outer race");
        assertThat(recordedCauses("motor")).containsExactly("alarm");
        assertThat(rig.out.waveforms("motor")).hasSize(1);
        assertThat(firstMeasurement("motor")).allMatch(motor -> motor.get("rms") < 2.1);
    }

    @ParameterizedTest
    @CsvSource({"980, 1.04", "1460, 0.96", "2950, 1.04"})
    void shouldNameEitherRaceFourPercentOffTheNameplate(int rpm, double share) throws Exception {
        Map<String, String> settings = new Guide("motor").settings();
        settings.put("measurements", settings.get("measurements").replace("1460", String.valueOf(rpm)));
        settings.put("samples", "10000");
        double hz = share * rpm / 60;
        String impacts = "\n1:0 impacts ring=3000 volts=0.02 jitter=0.01 hz=";
        rig.simulator.setSignals("1:0 sine volts=0.003 noise=0.005 hz=" + hz
                + (impacts + 3.585 * hz + " for=3.3")
                + (impacts + 5.415 * hz + " at=4"));
        configure("motor", settings);

        rig.run(7.5);

        assertThat(story("motor")).containsExactly("alarm Outer race", "clear Outer race", "alarm Inner race");
    }

    @Test
    void shouldMeterAFeeder() throws Exception {
        follow("feeder", 31);

        assertThat(rig.out.events("feeder")).extracting(Event::name).containsExactly("dip", "record");
        Map<String, Object> dip = rig.out.events("feeder").get(0).facts();
        assertThat((Double) dip.get("extreme.v")).isCloseTo(0.6 * 228.4, within(0.5));
        assertThat((Double) dip.get("duration.ms")).isCloseTo(80, within(21.0));
        assertThat(dip).containsEntry("phases", "l2");
        assertThat(firstMeasurement("feeder").get(0).get("wh.import")).isCloseTo(25_010 * 30 / 3600.0, within(0.3));

        // A minute, without the simulator's dips.
        int before = rig.out.received.size();
        rig.run(60);
        long bytes = rig.out.received.stream()
                .skip(before)
                .filter(one -> one.header().kind() != Kind.EVENT)
                .mapToLong(one -> one.message().toJson().length)
                .sum();
        assertThat(24 * 60 * bytes / 1e6).as("MB a day").isCloseTo(13, within(0.5));
    }

    @Test
    void shouldLogSlowSensors() throws Exception {
        follow("sensors", 50);

        assertThat(story("sensors")).containsExactly("alarm Pressure sensor", "clear Pressure sensor");
        assertThat(firstMeasurement("sensors"))
                .hasSizeLessThan(10)
                .anyMatch(pressure -> !pressure.containsKey("value"));
        assertThat(firstMeasurement("sensors"))
                .allMatch(pressure -> Math.abs(pressure.getOrDefault("value", 6.0) - 6) < 0.1);
        assertThat(rig.out.statuses("sensors"))
                .anyMatch(status -> status.warnings().toString().contains("cut wire"));
    }

    @Test
    void shouldCatchATransient() throws Exception {
        follow("transient", 13);

        assertThat(story("transient")).containsExactly("alarm Surge");
        assertThat(recordedCauses("transient")).containsExactly("trigger", "trigger");
        assertThat(rig.out.waveforms("transient")).hasSize(2);
    }

    private void follow(String name, double seconds) throws Exception {
        Guide guide = new Guide(name);
        assertThat(guide.settings()).isEqualTo(guide.snapshot(name));
        rig.simulator.setSignals(guide.snapshot("io.tsadc.Simulator").get("signals"));

        configure(name, guide.settings());

        rig.run(7);
        assertThat(rig.out.status(name).warnings()).allMatch(warning -> warning.contains("from zero"));
        rig.run(seconds - 7);

        assertThat(rig.out.statuses(name)).allMatch(status -> status.state().equals("running"));
        Map<String, Object> first =
                rig.out.of(name, Kind.SUMMARY).get(0).message().metrics();
        assertThat(guide.figures()).isNotEmpty().allSatisfy((metric, shown) -> {
            double figure = Double.parseDouble(shown);
            double rounding = new BigDecimal(shown).ulp().doubleValue() / 2;
            assertThat(((Number) first.get(metric)).doubleValue())
                    .as(metric)
                    .isCloseTo(figure, within(Math.max(rounding, figure / 1000)));
        });
    }

    private void configure(String job, Map<String, String> settings) {
        rig.configure(job, settings.entrySet().stream().map(Object::toString).collect(Collectors.joining("|")));
    }

    private List<String> story(String job) {
        return rig.out.events(job).stream()
                .filter(event -> !event.name().equals("record"))
                .map(GuidesTest::headline)
                .toList();
    }

    private List<Object> recordedCauses(String job) {
        return rig.out.events(job).stream()
                .filter(event -> event.name().equals("record"))
                .map(event -> event.facts().get("cause"))
                .toList();
    }

    private static String headline(Event event) {
        return event.name() + " "
                + event.facts().getOrDefault("alarm", event.facts().get("measurement"));
    }

    private List<Map<String, Double>> firstMeasurement(String job) {
        return rig.out.summaries(job).stream()
                .map(Summary::measurements)
                .map(lines -> lines.get(0).values())
                .toList();
    }
}
