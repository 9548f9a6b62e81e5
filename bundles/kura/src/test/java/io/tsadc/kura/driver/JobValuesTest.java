package io.tsadc.kura.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import io.tsadc.telemetry.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.eclipse.kura.KuraErrorCode;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobValuesTest {
    // 12 mA through 250 ohms, which is 5 bar. The wire is cut from 3 to 5 s.
    private static final String JOB = "board=1|channels=0|range=1010S|rate.hz=100|samples=50|mode=continuous"
            + "|measurements=p loop channel=0 ohms=250 low=0 high=10|alarms=p.valid = 0";

    private final Rig rig = new Rig();
    private final DriverComponent driver = new DriverComponent(rig.gateway, Map.of());

    @BeforeEach
    void wire() {
        rig.simulator.setSignals("1:0 dc volts=3\n1:0 dc volts=-3 at=3 for=2");
    }

    private static Map<String, Object> config(String metric, DataType type) {
        return Map.of("signal", "value", "job", "a", "metric", metric, "+name", metric, "+value.type", type.name());
    }

    private static ChannelRecord toRead(String metric, DataType type) {
        ChannelRecord record = ChannelRecord.createReadRecord(metric, type);
        record.setChannelConfig(config(metric, type));
        return record;
    }

    private static Object outcome(ChannelRecord record) {
        if (record.getChannelStatus().getChannelFlag() == ChannelFlag.SUCCESS) {
            return record.getValue().getValue();
        }
        assertThat(record.getValue()).isNull();
        return record.getChannelStatus().getExceptionMessage();
    }

    private Object read(String metric, DataType type) throws Driver.ConnectionException {
        ChannelRecord record = toRead(metric, type);
        driver.read(List.of(record));
        return outcome(record);
    }

    private String read(String metric) throws Driver.ConnectionException {
        return read(metric, DataType.STRING).toString();
    }

    private List<ChannelRecord> listen(String metric, DataType type) {
        List<ChannelRecord> heard = new ArrayList<>();
        driver.registerChannelListener(config(metric, type), event -> heard.add(event.getChannelRecord()));
        return heard;
    }

    @Test
    void shouldGiveTheLatestValueWithItsTimeAndNeverAnOldOne() throws Exception {
        rig.configure("a", JOB);
        PreparedRead asset = driver.prepareRead(List.of(toRead("P.Value", DataType.DOUBLE)));
        rig.run(2.2);

        ChannelRecord record = asset.execute().get(0);
        List<Summary> summaries = rig.out.summaries("a");
        assertThat((Double) outcome(record)).isCloseTo(5, within(0.01));
        assertThat(record.getTimestamp())
                .isEqualTo(summaries.get(summaries.size() - 1).window().startUs() / 1000);
        assertThat(List.of(read("healthy"), read("alarms.active"))).containsExactly("true", "0");

        rig.run(2);
        assertThat(outcome(asset.execute().get(0))).asString().contains("left P.Value out", "cut wire");
        assertThat(read("alarms.active")).isEqualTo("1");

        rig.run(2);
        assertThat((Double) outcome(asset.execute().get(0))).isCloseTo(5, within(0.01));
    }

    @Test
    void shouldSayWhyThereIsNoValue() throws Exception {
        assertThat(read("healthy")).contains("there is no job 'a'");
        rig.configure("a", JOB);
        rig.run(0.3);
        assertThat(read("alarms.active")).contains("no window");
        rig.run(1);
        assertThat(read("p.bar")).contains("no value 'p.bar'", "p.ma, p.valid, p.value");
        assertThat(read("")).contains("metric: it is empty");

        rig.configure("a", "samples=none");
        rig.run(1);
        assertThat(read("p.valid")).isEqualTo("1.0");
        rig.configure("a", "samples=500");
        rig.run(1);
        assertThat(read("p.valid")).contains("no window");
        rig.configure("a", "enabled=false");
        rig.run(1);
        assertThat(read("alarms.active")).contains("is stopped");
    }

    @Test
    void shouldGiveOnlyTheHealthOfAJobWithoutABus() throws Exception {
        rig.configure("a", JOB);
        rig.run(1);
        rig.unplug();
        rig.run(1);

        assertThat(read("healthy")).isEqualTo("false");
        assertThat(read("alarms.active")).contains("is waiting");
    }

    @ParameterizedTest
    @CsvSource({"mode=continuous, 2, 5", "mode=interval|interval.ms=60000, 62, 65"})
    void shouldGoStaleOnceTheNextWindowIsOverdue(String mode, int freshSeconds, int staleSeconds) throws Exception {
        rig.configure("a", JOB + "|" + mode);
        rig.run(0.7);

        // No other thread runs meanwhile, so the job has had no chance to notice.
        rig.clock.stallNanos(freshSeconds * 1_000_000_000L);
        assertThat(read("p.valid")).isEqualTo("1.0");
        rig.clock.stallNanos((staleSeconds - freshSeconds) * 1_000_000_000L);
        assertThat(read("p.valid")).contains("stale");
    }

    @Test
    void shouldTellOfEachWindowAtOnceWhateverIsPublished() {
        rig.out.failure = new KuraException(KuraErrorCode.SERVICE_UNAVAILABLE);
        rig.configure("a", JOB + "|samples=10|publish.every=1000");
        List<ChannelRecord> windows = listen("window", DataType.LONG);
        List<ChannelRecord> alarms = listen("alarms.active", DataType.BOOLEAN);

        rig.run(3.25);
        assertThat(outcome(alarms.get(alarms.size() - 1))).isEqualTo(true);
        rig.gateway.stopJob(rig.gateway.job("a").orElseThrow());
        rig.run(5);

        List<Object> heard = windows.stream().map(JobValuesTest::outcome).toList();
        List<Object> numbers = heard.stream().filter(Long.class::isInstance).toList();
        assertThat(numbers)
                .hasSizeGreaterThan(30)
                .isEqualTo(LongStream.range(0, numbers.size()).boxed().toList());
        assertThat(heard).last().asString().contains("there is no job");
        assertThat(heard).containsOnlyOnce(heard.get(heard.size() - 1));
    }

    @Test
    void shouldGiveANewListenerTheLatestWindowOnce() {
        rig.configure("a", JOB + "|mode=interval|interval.ms=3600000");
        rig.run(10);

        List<ChannelRecord> heard = listen("p.valid", DataType.INTEGER);
        rig.run(10);

        assertThat(heard).extracting(JobValuesTest::outcome).containsExactly(1);
    }

    @Test
    void shouldNotHoldUpAJobForASlowListenerButSaySo() {
        rig.configure("a", JOB + "|samples=1");
        driver.registerChannelListener(config("window", DataType.LONG), event -> rig.clock.sleepNanos(1_000_000_000));

        rig.run(6);

        assertThat(rig.out.summaries("a")).hasSizeGreaterThan(550);
        assertThat(rig.gateway.problems()).singleElement().asString().contains("listeners miss windows");
    }

    @Test
    void shouldWarnOnlyOfRoundingThatMatters() throws Exception {
        rig.configure("a", JOB + "|channel.table=channel,scale\n0,0.1");
        rig.run(1);

        assertThat(read("p.ma", DataType.INTEGER)).isEqualTo(12);
        assertThat(rig.gateway.problems()).isEmpty();
        assertThat(read("ch0.mean", DataType.INTEGER)).isEqualTo(0);
        assertThat(rig.gateway.problems()).singleElement().asString().contains("'ch0.mean'", "DOUBLE");
    }

    @Test
    void shouldShowAWriteThatFailsUntilItWorks() throws Exception {
        ChannelRecord relay = ChannelRecord.createWriteRecord("alarm", TypedValues.newBooleanValue(true));
        relay.setChannelConfig(Map.of("signal", "output", "board", "1"));

        driver.write(List.of(relay));
        assertThat(rig.gateway.problems()).singleElement().asString().contains("'alarm'", "outputs.enabled");
        rig.gateway.control(Map.of("outputs.enabled", true));
        driver.write(List.of(relay));
        assertThat(rig.gateway.problems()).isEmpty();
    }
}
