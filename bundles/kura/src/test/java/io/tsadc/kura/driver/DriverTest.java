package io.tsadc.kura.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Rig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.ChannelStatus;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.driver.Driver;
import org.eclipse.kura.driver.PreparedRead;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValues;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DriverTest {
    private final Rig rig = new Rig();
    private final DriverComponent driver = new DriverComponent(rig.gateway, Map.of("listen.interval.ms", "100"));

    /** Assets hand over every value as a String. The text is board, signal, number and perhaps a range. */
    private static Map<String, Object> config(String point, DataType type) {
        String[] parts = (point + " default").split(" ", -1);
        return Map.of(
                "board",
                parts[0],
                "signal",
                parts[1],
                "number",
                parts[2],
                "range",
                parts[3],
                "+name",
                point,
                "+value.type",
                type.name());
    }

    private static ChannelRecord toRead(String point, DataType type) {
        ChannelRecord record = ChannelRecord.createReadRecord(point, type);
        record.setChannelConfig(config(point, type));
        return record;
    }

    private static Object outcome(ChannelRecord record) {
        assertThat(record.getTimestamp()).isGreaterThanOrEqualTo(Rig.EPOCH_MICROS / 1000);
        ChannelStatus status = record.getChannelStatus();
        return status.getChannelFlag() == ChannelFlag.SUCCESS
                ? record.getValue().getValue()
                : status.getExceptionMessage();
    }

    private List<Object> read(DataType type, String... points) throws Driver.ConnectionException {
        List<ChannelRecord> records =
                Arrays.stream(points).map(point -> toRead(point, type)).toList();
        driver.read(records);
        return records.stream().map(DriverTest::outcome).toList();
    }

    private Object write(String point, Object value) throws Driver.ConnectionException {
        ChannelRecord record = ChannelRecord.createWriteRecord(point, TypedValues.newTypedValue(value));
        record.setChannelConfig(config(point, record.getValueType()));
        driver.write(List.of(record));
        return outcome(record);
    }

    @BeforeEach
    void wire() {
        rig.simulator.setSignals(
                "1:0 dc volts=-2.5\n1:3 dc volts=1.25\n0:9 dc volts=3.75\n1:din2 level\n1:din1 pulses hz=100000");
    }

    @Test
    void shouldReadGoodChannelsBesideBadOnes() throws Exception {
        List<Object> read = read(
                DataType.DOUBLE,
                "1 volts 0 55S",
                "1 code 3",
                "1 volts 20",
                "0 volts 9",
                "1 input 2",
                "0 input 0",
                "1 amps 0");

        assertThat(List.of(read.get(0), read.get(1), read.get(3), read.get(4)))
                .containsExactly(-2.5, 16_384.0, 3.75, 1.0);
        assertThat(read.get(2)).asString().contains("use 0 to 15");
        assertThat(read.get(5)).asString().contains("use an ADC16");
        assertThat(read.get(6)).asString().contains("use volts, code,");
    }

    @Test
    void shouldGiveEachValueType() throws Exception {
        Map<DataType, Object> expected = Map.of(
                DataType.BOOLEAN,
                true,
                DataType.DOUBLE,
                3.75,
                DataType.FLOAT,
                3.75f,
                DataType.INTEGER,
                4,
                DataType.LONG,
                4L,
                DataType.STRING,
                "3.75",
                DataType.BYTE_ARRAY,
                new byte[] {0x40, 0x0E, 0, 0, 0, 0, 0, 0});
        for (DataType type : DataType.values()) {
            assertThat(read(type, "0 volts 9").get(0)).isEqualTo(expected.get(type));
        }
    }

    @Test
    void shouldTakeValuesFromARunningStreamWithoutDisturbingIt() throws Exception {
        rig.configure("a", "board=1|channels=0-3|range=1010S|rate.hz=7777|mode=continuous");
        rig.run(1);
        List<Object> read = read(DataType.DOUBLE, "1 volts 0", "1 volts 4", "1 volts 3 55S");
        rig.run(1);

        assertThat(read.get(0)).isEqualTo(-2.5);
        assertThat(read.subList(1, 3)).allMatch(message -> message.toString().contains("is streaming"));
        assertThat(rig.out.events("a")).isEmpty();
    }

    @Test
    void shouldGiveUpOnABoardThatStaysBusy() throws Exception {
        rig.configure("a", "board=1|rate.hz=10|samples=1000");
        rig.run(1);

        assertThat(read(DataType.DOUBLE, "1 volts 3").get(0)).asString().contains("busy for 3 s");
    }

    @Test
    void shouldExtendACounterAndOwnUpToAPauseThatCouldHideAWrap() throws Exception {
        read(DataType.LONG, "1 counter-total 1");
        rig.run(30_000);
        long pulses = rig.clock.nanos() / 10_000;
        assertThat((Long) read(DataType.LONG, "1 counter-total 1").get(0)).isCloseTo(pulses, within(2L));
        assertThat((Long) read(DataType.LONG, "1 counter 1").get(0)).isCloseTo(pulses % 65_536, within(3L));
        assertThat(read(DataType.INTEGER, "1 counter-total 1").get(0))
                .asString()
                .contains("does not fit an INTEGER");

        rig.clock.stallNanos(700_000_000);
        assertThat(read(DataType.LONG, "1 counter-total 1").get(0)).asString().contains("may have missed pulses");
        assertThat(read(DataType.LONG, "1 counter-total 1").get(0)).isInstanceOf(Long.class);
    }

    @Test
    void shouldWriteOnlyUnderTheSwitch() throws Exception {
        assertThat(write("1 output 0", true)).asString().contains("outputs.enabled");
        assertThat(read(DataType.DOUBLE, "1 dac-volts 2").get(0)).asString().contains("write it first");
        rig.gateway.control(Map.of("outputs.enabled", true));
        write("1 output 0", "TRUE");
        write("1 dac-volts 2 02VU", 3.75f);
        write("1 dac-code 1", 1024);

        assertThat(List.of(rig.simulator.dacVolts(1, 2), rig.simulator.dacVolts(1, 1)))
                .containsExactly(3.75, 0.625);
        assertThat(read(DataType.LONG, "1 output 0", "1 dac-code 2")).containsExactly(1L, 3072L);
        assertThat(write("1 dac-code 1", 5000)).asString().contains("use 0 to 4095");
        assertThat(write("1 volts 1", 1)).asString().contains("cannot be written");
    }

    @Test
    void shouldFollowASwapWithAPreparedRead() throws Exception {
        try (PreparedRead prepared = driver.prepareRead(List.of(toRead("0 volts 9", DataType.DOUBLE)))) {
            assertThat(outcome(prepared.execute().get(0))).isEqualTo(3.75);
            rig.unplug();
            assertThatThrownBy(prepared::execute).isInstanceOf(Driver.ConnectionException.class);
            assertThat(outcome(prepared.getChannelRecords().get(0))).asString().contains("no bus");
            rig.plugIn();
            assertThat(outcome(prepared.execute().get(0))).isEqualTo(0.0);
        }
    }

    @Test
    void shouldTellListenersOfEachAnalogReadingAndOfDigitalChanges() {
        rig.simulator.setSignals("1:din0 pulses hz=1");
        List<Object> heard = new ArrayList<>();
        ChannelListener listener = event -> heard.add(outcome(event.getChannelRecord()));
        driver.registerChannelListener(config("1 input 1", DataType.BOOLEAN), event -> {
            throw new IllegalStateException("a listener's own fault");
        });
        driver.registerChannelListener(config("1 input 0", DataType.BOOLEAN), listener);
        driver.registerChannelListener(config("0 volts 9", DataType.DOUBLE), listener);
        rig.run(1.19);
        driver.unregisterChannelListener(listener);
        rig.run(1);
        driver.deactivate();

        assertThat(heard).filteredOn(Boolean.class::isInstance).containsExactly(true, false, true);
        assertThat(heard).filteredOn(Double.class::isInstance).hasSize(12).containsOnly(3.75);
        assertThat(rig.clock.workerNames())
                .contains("tsadc-engine")
                .doesNotContain("tsadc-listeners", "tsadc-values", "tsadc-counters");
    }

    @Test
    void shouldWarnOfVoltsReadAsWholeNumbersUntilTheAssetIsChanged() throws Exception {
        read(DataType.DOUBLE, "0 volts 9");
        read(DataType.INTEGER, "0 code 9");
        assertThat(rig.gateway.problems()).isEmpty();

        PreparedRead asset = driver.prepareRead(List.of(toRead("0 volts 9", DataType.INTEGER)));
        assertThat(rig.gateway.problems()).singleElement().asString().contains("'0 volts 9'", "value.type to DOUBLE");
        asset.close();
        assertThat(rig.gateway.problems()).isEmpty();
    }

    @Test
    void shouldReportRejectedSettingsUntilTheyAreMendedOrTheDriverIsDeleted() {
        driver.configure(Map.of("listen.interval.ms", 5));
        assertThat(rig.gateway.problems()).singleElement().asString().contains("rejected", "listen.interval.ms: 5");
        driver.configure(Map.of());
        assertThat(rig.gateway.problems()).isEmpty();
        driver.configure(Map.of("counter.max.hz", "many"));
        driver.deactivate();
        assertThat(rig.gateway.problems()).isEmpty();
    }

    @Test
    void shouldOfferChoicesThatDifferInTheirFirstElevenCharacters() {
        for (Object column : (List<?>) driver.getChannelDescriptor().getDescriptor()) {
            assertThat(((Tad) column).getOption())
                    .extracting(option -> option.getLabel().replaceAll("(.{11}).*", "$1"))
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void shouldDescribeChannelsWhoseDefaultsCanBeRead() throws Exception {
        Map<String, Object> defaults = ((List<?>) driver.getChannelDescriptor().getDescriptor())
                .stream().map(Tad.class::cast).collect(Collectors.toMap(Tad::getId, Tad::getDefault));
        ChannelRecord record = ChannelRecord.createReadRecord("c", DataType.DOUBLE);
        record.setChannelConfig(defaults);
        driver.read(List.of(record));

        assertThat(defaults).containsOnlyKeys("board", "signal", "number", "range", "job", "metric");
        assertThat(outcome(record)).isEqualTo(0.0);
    }
}
