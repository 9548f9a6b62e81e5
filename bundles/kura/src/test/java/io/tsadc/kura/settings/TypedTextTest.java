package io.tsadc.kura.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.analysis.AlarmTransition;
import io.tsadc.analysis.Alarms;
import io.tsadc.hal.config.Settings;
import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job's properties as people type them. */
class TypedTextTest {
    private static final String JOB = "board=1|channels=0-4|range=55S|rate.hz=10000|samples=4000|mode=continuous"
            + "|channel.table=channel,name,unit,scale\n0,a,g,10\n1,u,V,100\n2,i,A,10\n3,u2,V,100\n4,i2,A,10"
            + "|measurements=m velocity channel=a\nf power voltage=u current=i";

    private Settings settings;

    private JobSettings parse(String change) {
        Map<String, String> properties = new HashMap<>();
        for (String pair : (JOB + "|" + change.replace("\\n", "\n")).split("\\|")) {
            properties.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
        }
        settings = new Settings(properties);
        return JobSettings.parse("j", settings, Instant.EPOCH, Map.of());
    }

    private static Rig run(String change, double seconds) {
        Rig rig = new Rig();
        rig.simulator.setSignals("1:0 sine hz=80 Hz volts=10mV\n1:0 impacts hz=88 ring=3 kHz decay=1 ms volts=0.2"
                + "\n1:1 sine hz=50 volts=2.8\n1:2 dc volts=1.5");
        rig.configure("j", JOB + "|" + change);
        rig.run(seconds);
        return rig;
    }

    @Test
    void shouldMeasureTheSameWithUnitsAsWithout() {
        String lines = """
                measurements=b bearing channel=a speed=1480[rpm] band=2000-4000[ Hz] balls=9 ball=7.938[ mm] pitch=39
                m velocity channel=a zones=1.4;[ ]2.8;[ ]4.5[ mm/s]
                f power voltage=u current=i nominal=230[ V] dip.percent=90[%] hz=50[Hz] lead.deg=1.5[°]
                l loop channel=i ohms=250[R] low=0[ bar] high=10[ bar] unit=bar
                o orders channel=a speed=1480[ r/min] at=1[x],2[x]""";

        Rig bare = run(lines.replaceAll("\\[.*?]", ""), 1);
        Rig typed = run(lines.replaceAll("[\\[\\]]", "") + "|rate.hz=10 kHz|queue.bytes=1 MiB", 1);

        assertThat(typed.out.summaries("j").get(1).measurements())
                .hasSize(5)
                .isEqualTo(bare.out.summaries("j").get(1).measurements());
        assertThat(typed.out.warnings("j")).doesNotContain("ambiguous");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '"', textBlock = """
            measurements=f power voltage=u current=i nominal=230 A      ~ the unit 'A'
            measurements=f power voltage=u current=i nominal=11.000 V   ~ write 11000
            measurements=o orders channel=a speed=50 Hz                 ~ the unit 'Hz'
            measurements=l loop channel=i ohms=250 low=0 high=9psi unit=bar ~ the unit 'psi'
            measurements=m velocity channel=a zones=1; 2; 4 in/s        ~ the unit 'in/s'
            measurements=m velocity channel=a band=10-1000 rpm          ~ rpm' is not a range in Hz
            alarms=f.va above 40 kW                                     ~ the unit 'kW'
            alarms=valid = 0                                            ~ no metric 'valid'
            alarms=m.zone >= E                                          ~ 'E' is not a number
            publish.on.change=m.rms 1 g                                 ~ the unit 'g'
            interval.ms=5 Hz                                            ~ the unit 'Hz'
            trigger.level=3 V                                           ~ give it in g
            """)
    void shouldRefuseByName(String change, String message) {
        parse(change);

        assertThat(settings.faults()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            m.zone >= C                       ~ 2     ~ 3
            m.zone = d                        ~ 3     ~ 4
            m.valid = 0                       ~ 1     ~ 0
            m.valid != 1                      ~ 1     ~ 0
            f.va above 40 kVA hysteresis=500 VA ~ 39000 ~ 40001
            m.rms > 2,8 mm/s # zone C         ~ 2.8   ~ 2.81
            """)
    void shouldRaiseAndClear(String rule, double quiet, double beyond) {
        AnalysisSettings analysis = parse("alarms=" + rule).analysis();
        Alarms alarms = analysis.alarms().get();
        double[] values = analysis.newValues();

        assertThat(settings.faults()).isEmpty();
        assertThat(List.of(quiet, beyond, beyond, quiet))
                .map(value -> {
                    Arrays.fill(values, value);
                    return alarms.update(values).stream()
                            .map(AlarmTransition::raised)
                            .toList();
                })
                .containsExactly(List.of(), List.of(true), List.of(), List.of(false));
        assertThat(analysis.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '"', textBlock = """
            alarms=f.va above 40.000                  ~ was read as 40 VA, but '40.000' is ambiguous: write 40000
            alarms=f.va above 40.000 hysteresis 0.5   ~
            alarms=f.pf below 0.950; m.zone > 2.500   ~
            alarms=m.zone > 4                         ~ can never fire, since m.zone is a whole number from 1 to 4
            alarms=zone = 2.5                         ~ can never fire
            alarms=m.valid > 1                        ~ can never fire
            alarms=f.pf above 90                      ~ can never fire
            alarms=lost.host below 0                  ~ can never fire
            alarms=m.valid < 1 hysteresis 0.5         ~ can never clear
            alarms=u.mean = 0                         ~ hardly ever exactly 0
            alarms=m.zone >= 4; u.clipped > 0         ~
            publish.on.change=f.w 1.000               ~ write 1000
            rate.hz=5.000|measurements=#              ~ rate.hz was read as 5 Hz
            bands=x 1.000-3.000|samples=100000        ~ was read as 3 Hz
            channel.table=channel,name,unit,scale\\n2,i,A,|measurements=# ~ line 2: 'i' has the unit 'A' but no scale
            channel.table=channel,unit,scale\\n1,V,\\n2,A,1\\n9,A,|measurements=# ~
            """)
    void shouldTakeWithAWarningOnlyWhatIsInDoubt(String change, String warning) {
        List<String> warnings = parse(change).warnings();

        assertThat(settings.faults()).isEmpty();
        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '"', textBlock = """
            curve channel=i points=0,5:0;15,0:1.250;20,0:2.500 ~ 1250 ~ was read as 1250
            curve channel=i points=0:0;15:1.250;20:2.500       ~ 1.25 ~ was read as 1.25
            curve channel=i points=0:0,15:1.250,20:2.500       ~ 1.25 ~
            loop channel=i ohms=125 low=0 high=5.000           ~ 2.5  ~ high was read as 5, but '5.000' is ambiguous
            loop channel=i ohms=125 low=0.0 high=5.000         ~ 2.5  ~
            """)
    void shouldPublishHowAMeasurementWasRead(String line, double value, String warning) {
        Rig rig = run("samples=100|rate.hz=100|measurements=x " + line, 2);

        assertThat(rig.out.summaries("j").get(0).measurements().get(0).values().get("value"))
                .isBetween(value * 0.999, value * 1.001);
        assertThat(rig.out.status("j").warnings().stream()
                        .filter(text -> text.contains("was read as"))
                        .limit(1))
                .hasSize(warning == null ? 0 : 1)
                .allMatch(text -> text.contains(warning));
    }

    @Test
    void shouldWarnOfTwoAnglesThatMayBeOne() {
        String line = "measurements=f power voltage=u,u2 current=i,i2 lead.deg=";

        assertThat(run(line + "1,4", 2).out.warnings("j")).contains("two angles", "1;4", "1.4");
        assertThat(run(line + "1;4", 2).out.warnings("j")).doesNotContain("angles");
    }

    @Test
    void shouldRefuseARequestWhoseTextHasTwoReadings() {
        Rig rig = run("enabled=true", 0.1);

        Reply text = Reply.to(rig, "PUT jobs/j/energy/f", "{'wh.import':'1.250'}");
        Reply number = Reply.to(rig, "PUT jobs/j/energy/f", "{'wh.import':1.250,'wh.export':'2,5 kWh'}");

        assertThat(text.code()).isEqualTo(400);
        assertThat(text.body().toString()).contains("1250", "1.25 ");
        assertThat(number.body().get("wh.import").getAsDouble()).isEqualTo(1.25);
        assertThat(number.body().get("wh.export").getAsDouble()).isEqualTo(2500);
    }
}
