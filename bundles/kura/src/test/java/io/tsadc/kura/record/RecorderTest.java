package io.tsadc.kura.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Reply;
import io.tsadc.kura.Rig;
import io.tsadc.kura.state.CrashDisk;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Waveform;
import io.tsadc.testing.Needs;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which frames each cause's record holds. */
class RecorderTest {
    private static final String LEVEL = "board=1|range=55S|channels=0|rate.hz=1000|record=true";

    private final CrashDisk disk = new CrashDisk();
    private final Rig rig = new Rig(disk);
    private final Mains mains = new Mains();

    private void meter(String properties, double seconds) {
        mains.wire(rig);
        rig.configure("a", Mains.JOB + properties);
        rig.run(seconds);
    }

    @Test
    void shouldDescribeADipWithAllChannelsAndAnnounceIt() {
        mains.change("2", 4.2, 0.2, 0.6);
        meter("", 8);

        Cff record = Records.only(rig).assertSpan(3.7, 5.9, 0.1);
        Event dip = rig.out.events("a", "dip").get(0);
        mains.assertEqualsInput(record);
        assertThat(record.cfg.get(0)).isEqualTo("tsadc SIMULATED,a,2013");
        assertThat(record.cfg.get(2)).isEqualTo("1,u1,,,V,0.0152587890625,0,0,-32767,32767,1,1,P");
        assertThat(record.channels.get(5)[4]).isEqualTo("A");
        assertThat(Double.parseDouble(record.channels.get(5)[7])).as("skew").isCloseTo(18, within(0.5));
        assertThat(record.lineHz()).isEqualTo(50);
        assertThat(record.triggerUs).isCloseTo(dip.timeUs(), within(700L)).isEqualTo(record.startUs + 500_000);
        assertThat(rig.out.events("a", "record")).singleElement().satisfies(event -> {
            assertThat(event.timeUs()).isEqualTo(dip.timeUs());
            assertThat(event.facts())
                    .containsEntry("record.id", 1L)
                    .containsEntry("cause", "dip")
                    .containsEntry("complete", true);
        });
    }

    @Test
    void shouldGiveOneEventAndOneExactRecordAtEveryOffsetAcrossAWindowsEdge() {
        int offsets = 100;
        for (int i = 0; i < offsets; i++) {
            mains.change("1", 0.5 * (i + 1) + (i - 80.0) / Mains.RATE_HZ, 0.04, 0.5);
        }
        meter("|samples=800|record.before.ms=100|record.after.ms=100", 0.5 * offsets + 0.45);

        assertThat(rig.out.events("a", "dip")).hasSize(offsets);
        List<Cff> records = Records.all(rig);
        assertThat(records)
                .hasSize(offsets)
                .allSatisfy(mains::assertEqualsInput)
                .allMatch(Cff::complete);
        for (int i = 0; i < offsets; i++) {
            double start = 0.5 * (i + 1) + (i - 80.0) / Mains.RATE_HZ;
            records.get(i).assertSpan(start - 0.1, start + 0.14, 0.04);
        }
    }

    @Test
    void shouldRecordARealLineFaultCodeForCode() throws Exception {
        Path wav = Needs.recording("line-fault.wav");
        StringBuilder signals = new StringBuilder();
        for (int channel = 0; channel < 6; channel++) {
            signals.append("1:" + channel + " wav file=\"" + wav + "\" channel=" + channel + " fullscale=5\n");
        }
        rig.simulator.setSignals(signals.toString());
        double scale = 40.283 * 32768 / 5;
        rig.configure(
                "a",
                "board=1|range=55S|channels=0-5|mode=continuous|rate.hz=800|samples=160|record=true"
                        + "|channel.table=channel,name,unit,scale\n0,ua,V," + scale + "\n1,ub,V," + scale + "\n2,uc,V,"
                        + scale + "\n3,ia,A,1\n4,ib,A,1\n5,ic,A,1"
                        + "|measurements=p power voltage=ua,ub,uc current=ia,ib,ic nominal=190530");
        rig.run(14);

        Cff record = Records.only(rig);
        assertThat(record.causes()).startsWith("dip").contains("swell", "interruption");
        assertThat(record.firstIndex()).isZero();
        ByteBuffer input = ByteBuffer.wrap(Files.readAllBytes(wav)).position(44).order(ByteOrder.LITTLE_ENDIAN);
        for (int frame = 0; frame < 1360; frame++) {
            for (int channel = 0; channel < 6; channel++) {
                assertThat(record.codes[channel][frame]).isEqualTo(input.getShort());
            }
        }
    }

    @Test
    void shouldKeepADipThatAStallFollowsInTheSameWindow() {
        mains.change("2", 4.2, 0.2, 0.6);
        rig.simulator.addFaults("stall at=5.1 for=0.3");
        meter("", 8);

        Cff record = Records.only(rig).assertTimes(3.83, 5.1, 0.08);
        mains.assertEqualsInput(record);
        assertThat(record.complete()).isFalse();
        assertThat(rig.out.events("a", "dip")).hasSize(1);
    }

    @Test
    void shouldReachBackOnlyToTheLastGap() {
        mains.change("2", 4.2, 0.2, 0.6);
        rig.simulator.addFaults("stall at=3.6 for=0.3");
        meter("", 8);

        assertThat(Records.only(rig).assertTimes(3.9, 6.05, 0.08).complete()).isTrue();
    }

    @Test
    void shouldExtendARecordUpToItsLimitAndThenBeginAnother() {
        for (int second = 2; second < 15; second++) {
            mains.change("1", second, 0.1, 0.5);
        }
        meter("", 18);

        List<Cff> records = Records.all(rig);
        assertThat(records).hasSize(2).allSatisfy(mains::assertEqualsInput);
        assertThat(records.get(0).assertSpan(1.5, 13.5, 0.1).causes()).hasSizeGreaterThan(10);
        assertThat(records.get(1).firstIndex() + records.get(1).frames).isGreaterThan(15_500L * Mains.RATE_HZ / 1000);
        assertThat(Records.missed(rig, "a")).isZero();
    }

    @Test
    void shouldGiveALongEventASecondRecordAtItsEndAndAFurtherPhaseItsOwn() {
        mains.change("2", 2, 60, 0).change("1", 30, 0.1, 0.5);
        meter("", 66);

        List<Cff> records = Records.all(rig);
        assertThat(records).hasSize(3).allSatisfy(mains::assertEqualsInput).allMatch(Cff::complete);
        records.get(0).assertSpan(1.5, 13.5, 0.05);
        assertThat(records.get(1).assertSpan(29.5, 31.6, 0.1).inf.get("detail")).contains("l1");
        assertThat(records.get(2).assertSpan(61.5, 63.5, 0.05).inf.get("detail"))
                .contains("ended");
    }

    @Test
    void shouldHoldAllOfADipWithNoTimeAfter() {
        for (int i = 0; i < 4; i++) {
            mains.change("2", 1 + i, 0.2 + 0.03 * i, 0.5);
        }
        meter("|record.before.ms=0|record.after.ms=0", 6);

        List<Cff> records = Records.all(rig);
        assertThat(records).hasSize(4).allSatisfy(mains::assertEqualsInput);
        for (int i = 0; i < 4; i++) {
            assertThat(records.get(i).firstIndex() + records.get(i).frames)
                    .isGreaterThanOrEqualTo(Math.round((1.2 + 1.03 * i) * Mains.RATE_HZ));
        }
    }

    @Test
    void shouldNotTakeTheEndOfTheRunForTheEndOfAnEvent() {
        mains.change("2", 2, 60, 0);
        meter("", 20);
        rig.configure("a", "enabled=false");
        rig.run(2);

        assertThat(Records.list(rig)).hasSize(1);
        assertThat(Records.missed(rig, "a")).isZero();
    }

    @Test
    void shouldHoldAnAlarmsWindowEvenIfADipsRecordBeganWithinIt() {
        mains.change("2", 5.5, 0.4, 0.2);
        meter("|alarms=Low: u2.rms below 220", 10);

        List<Cff> records = Records.all(rig);
        assertThat(records).hasSize(2).allSatisfy(mains::assertEqualsInput);
        assertThat(records.get(0).assertSpan(5, 7.4, 0.1).causes()).startsWith("dip");
        assertThat(records.get(1).assertSpan(3.5, 7.5, 0.001).inf.get("detail")).startsWith("Low raised");
        assertThat(rig.out.events("a", "record").get(1).timeUs())
                .isEqualTo(rig.out.events("a", "alarm").get(0).timeUs());
    }

    @Test
    void shouldKeepTheEndOfALongWindowThatRaisedAnAlarm() {
        rig.simulator.setSignals("1:0 dc volts=1");
        rig.configure("a", LEVEL + "|mode=continuous|samples=60000|alarms=ch0.mean above 0.5");
        rig.run(63);

        assertThat(Records.only(rig).assertSpan(49.5, 61.5, 0.002).lineHz()).isZero();
    }

    @Test
    void shouldWriteATriggersRecordBeforeItsWindowHasEnded() {
        rig.simulator.setSignals("1:0 dc volts=2 at=3 for=0.01");
        rig.configure("a", LEVEL + "|mode=triggered|samples=4000|trigger.level=1|trigger.pre.samples=1000");
        rig.run(3.2);
        assertThat(Records.bytesOnDisk(rig)).isGreaterThan(10 * 1000);
        rig.run(4);

        Cff record = Records.only(rig).assertTimes(2, 6, 0.003);
        int fired = (int) (record.triggerUs - record.startUs) / 1000;
        assertThat(record.causes()).containsExactly("trigger");
        assertThat(record.firstIndex() + fired)
                .isEqualTo(rig.out.summaries("a").get(0).window().triggerIndex().getAsLong());
        assertThat(record.value(0, fired - 1)).isZero();
        assertThat(record.value(0, fired)).isCloseTo(2, within(0.001));
    }

    @Test
    void shouldNotTakeARequestedWindowForATrigger() {
        rig.configure("a", LEVEL + "|mode=triggered|samples=500|trigger.level=1");
        rig.run(2);
        Reply.to(rig, "EXEC jobs/a/capture", "");
        rig.run(3);

        assertThat(rig.out.summaries("a")).hasSize(1);
        assertThat(Records.list(rig)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldRecordARequestAtOnceAndWithoutHistoryIfRecordIsOff(boolean record) {
        mains.change("1", record ? 20 : 1, 0.1, 0.5);
        meter("|samples=160000|record=" + record, 4);
        Records.request(rig, "a");
        rig.run(3);

        Cff requested = Records.only(rig).assertTimes(record ? 3.5 : 4, 5.5, 0.06);
        mains.assertEqualsInput(requested);
        assertThat(requested.causes()).containsExactly("request");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "alarm|mode=interval|interval.ms=60000|alarms=ch0.max above 1",
                "alarm|mode=interval|interval.ms=60000|alarms=ch0.max above 1|range=05S",
                "alarm|mode=interval|interval.ms=60000|alarms=ch0.max above 1|board=0|range=default",
                "alarm|mode=interval|interval.ms=60000|alarms=ch0.max above 1|scan.hz=8000",
                "trigger|mode=triggered|trigger.source=external|trigger.holdoff.ms=60000",
                "request|mode=manual|record=false"
            })
    void shouldRecordAFiniteCaptureWhole(String causeAndProperties) {
        String[] parts = causeAndProperties.split("\\|", 2);
        rig.simulator.setSignals(
                "1:0 sine hz=7 offset=2.6 volts=2\n0:0 sine hz=7 offset=2.6 volts=2\n1:din0 pulses hz=2");
        rig.configure("a", LEVEL + "|waveform=always|channel.table=channel,scale,offset\n0,2,-3|" + parts[1]);
        rig.run(0.5);
        if (parts[0].equals("request")) {
            Records.request(rig, "a");
        }
        rig.run(4);

        Cff record = Records.only(rig);
        Waveform published = rig.out.waveforms("a").get(0);
        assertThat(record.causes()).containsExactly(parts[0]);
        assertThat(record.frames).isEqualTo(1000);
        assertThat(record.startUs).isEqualTo(published.window().startUs());
        for (int frame = 0; frame < 1000; frame++) {
            assertThat(record.value(0, frame)).isCloseTo(published.value(frame), within(1e-9));
        }
    }

    @Test
    void shouldNeverWriteTheCodeThatMeansMissing() {
        rig.simulator.setSignals("1:0 dc volts=-6");
        rig.configure("a", LEVEL + "|mode=interval|alarms=ch0.clipped above 0");
        rig.run(3);

        assertThat(Records.only(rig).codes[0]).containsOnly(-32767);
    }

    @Test
    void shouldCountTheTimesOfASlowRecordInLargerUnits() {
        rig.configure("a", LEVEL + "|mode=continuous|rate.hz=0.1|samples=60|record.after.ms=3600000");
        rig.run(30);
        Records.request(rig, "a");
        rig.run(3630);

        Cff record = Records.only(rig);
        assertThat(record.frames).isEqualTo(361);
        assertThat(record.cfg).contains("10");
        assertThat(rig.out.warnings("a")).doesNotContain("records");
    }

    @Test
    void shouldCountTheHistoryInThePlanAndRefuseWhatCannotFit() {
        String stream = "{'mode':'continuous','channels':'0-3','rate.hz':10000,'record.before.ms':";
        double without = Reply.to(rig, "EXEC plan", stream + "20000}").number("memory.bytes");
        double with =
                Reply.to(rig, "EXEC plan", stream + "20000,'record':true}").number("memory.bytes");

        assertThat(with - without).isBetween(20 * 10_000 * 4 * 2.0, 4 * 20 * 10_000 * 4 * 2.0);
        assertThat(Reply.to(rig, "EXEC plan", stream + "200000,'record':true}")
                        .body()
                        .toString())
                .contains("record.before.ms: 200000 ms", "use at most 104857 ms");
    }
}
