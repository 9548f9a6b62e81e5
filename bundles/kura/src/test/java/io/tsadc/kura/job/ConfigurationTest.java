package io.tsadc.kura.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.BusNotice;
import io.tsadc.hal.Source;
import io.tsadc.kura.Rig;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.telemetry.Kind;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    private final Rig rig = new Rig();

    private List<String> runs(String job) {
        return rig.out.of(job, Kind.SUMMARY).stream()
                .map(one -> one.header().run())
                .distinct()
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "board=4                              ~ board: 4 is out of range: use 0 to 3",
                "board=1|channels=0-16                ~ channels: channel 16 does not exist on the ADC16: use 0 to 15",
                "range=55S                            ~ range: range 55S is for an ADC16, but the board is an ADC24",
                "board=1|channels=15|rate.hz=20000    ~ rate.hz: rate 20000 Hz is above the 13750 Hz",
                "channels=23|rate.hz=20000            ~ bus.budget is 250000: lower the rate to 10416 Hz",
                "samples=0                            ~ samples: 0 is out of range: use 1 to 4000000",
                "samples=4000000|channels=0-23        ~ samples: 4000000 need",
                "mode=sometimes                       ~ use interval, cron, manual, continuous, triggered",
                "mode=cron|cron=0 0 0 30 2 ?          ~ cron: it names no time",
                "cron=* * * * *                       ~ needs 6 or 7 fields",
                "cron.zone=Mars/Olympus               ~ is not a time zone",
                "mode=triggered|trigger.level=7       ~ trigger.level: 7 and its hysteresis cannot be crossed",
                "mode=triggered|trigger.channel=3     ~ trigger.channel: '3' is not among the job's channels",
                "mode=triggered|trigger.pre.samples=1000 ~ use 0 to 999",
                "mode=triggered|trigger.source=external ~ an ADC24 has no trigger input",
                "alarms=ch9.rms > 1                   ~ alarms: ",
                "bands=high 400-600                   ~ half the sampling rate",
                "channels=0-23|spectrum=true|queue.bytes=65536 ~ queue.bytes: 65536 do not hold two",
                "scan.hz=500                          ~ scan.hz: 500 is not above rate.hz",
                "scan.hz=100000                       ~ scan.hz: ",
                "measurements=m loop chanel=0         ~ measurements: line 1, ",
                "rate.hz=10000|bands=gear 1.000-2.000 ~ write 2000 if the mark groups thousands, or 2 if",
                "samples=1.000                        ~ 1000",
                "CloudPublisher.target=(broken        ~ is not a filter"
            })
    void shouldRejectAtBootBeforeAnyWrite(String properties, String detail) {
        rig.configure("a", properties);
        rig.run(10);

        assertThat(rig.out.states("a")).containsExactly("rejected");
        assertThat(rig.out.status("a").detail()).contains(detail);
        assertThat(rig.simulator.cycles().writes()).isZero();
    }

    @Test
    void shouldKeepTheLastGoodJobAndNameEveryFault() {
        rig.configure("a", "mode=continuous|samples=100");
        rig.run(1);
        Job job = rig.configure("a", "samples=many|range=55S|spectrum=maybe|channels=24");
        rig.run(1);

        assertThat(rig.out.status("a").detail())
                .contains("samples: ", "range: ", "spectrum: ", "channels: ", "keep running");
        assertThat(job.report().updates()).isEqualTo(2);
        rig.configure("a", "samples=100|range=|spectrum=false|channels=");
        rig.run(1);
        assertThat(rig.out.states("a")).containsExactly("running", "rejected", "running");
        assertThat(rig.out.summaries("a")).hasSize(28);
        assertThat(runs("a")).hasSize(1);
    }

    @Test
    void shouldSayHowItReadAnAmbiguousTable() {
        rig.configure("a", "channel.table=channel\tname\tscale\n0\tp\t10.197");
        rig.run(1);

        assertThat(rig.out.status("a").healthy()).isTrue();
        assertThat(rig.out.warnings("a")).contains("channel.table: ", "10.197");
    }

    @Test
    void shouldRestartOnlyTheJobThatChanged() {
        rig.configure("a", "mode=continuous|samples=100");
        rig.configure("b", "mode=continuous|samples=100");
        rig.run(1);
        rig.configure("a", "samples=200");
        rig.configure("b", "samples=100.0|rate.hz=1000|CloudPublisher.target=(kura.service.pid=other)");
        rig.run(1);

        assertThat(runs("a")).hasSize(2);
        assertThat(runs("b")).hasSize(1);
        assertThat(rig.out.states("b")).containsExactly("running");
        assertThat(rig.out.events("b")).isEmpty();
    }

    @Test
    void shouldStartARejectedJobOnceTheBoardIsFree() {
        rig.configure("a", "mode=continuous");
        rig.run(1);
        rig.configure("b", "range=0VS");
        rig.run(5);
        assertThat(rig.out.status("b").detail())
                .startsWith("board: board 0 is streaming")
                .contains("for 'a'");

        rig.configure("a", "enabled=false|samples=wrong");
        rig.run(5);
        assertThat(rig.out.stateChanges("a")).containsExactly("running", "stopped");
        assertThat(rig.out.states("b")).containsExactly("rejected", "running");
    }

    @Test
    void shouldFollowTheBudgetBothWays() {
        rig.configure("a", "mode=continuous|rate.hz=10000");
        rig.run(1);
        rig.gateway.control(Map.of("bus.budget", "30000"));
        rig.run(1);
        assertThat(rig.simulator.scanning(0)).isFalse();
        rig.gateway.control(Map.of("bus.budget", 40_000));
        rig.run(1);

        assertThat(rig.out.states("a")).containsExactly("running", "rejected", "running");
    }

    @Test
    void shouldTellWhyThereIsNoBusAndWhatItDoesNotKnow() {
        rig.unplug();
        rig.configure("a", "rate=5");
        rig.run(3);
        rig.engine.addNotice(new BusNotice(Source.HARDWARE, "CAP_SYS_RAWIO is missing"));
        rig.run(1);

        assertThat(rig.out.states("a")).containsOnly("waiting");
        assertThat(rig.out.status("a").detail()).contains("no bus", "hardware: CAP_SYS_RAWIO", "ignored: 'rate'");
    }

    @Test
    void shouldKeepARejectionInViewWhileThereIsNoBus() {
        rig.unplug();
        rig.configure("a", "samples=10");
        rig.run(3);
        rig.configure("a", "samples=-1");
        rig.run(61);

        assertThat(rig.out.states("a")).containsExactly("waiting", "rejected", "rejected");
    }

    @Test
    void shouldLeaveNothingBehind() {
        long freeBytes = rig.engine.freeBytes();
        rig.configure("a", "mode=continuous");
        rig.run(1);
        rig.gateway.close();
        rig.run(0.1);

        assertThat(rig.out.status("a").state()).isEqualTo("stopped");
        assertThat(rig.engine.freeBytes()).isEqualTo(freeBytes);
        assertThat(rig.simulator.scanning(0)).isFalse();
        assertThat(rig.clock.workerNames()).containsExactlyInAnyOrder("tsadc-drain", "tsadc-engine");
    }

    @Property(seed = "1", tries = 300)
    void shouldRunOrRejectAnyValues(@ForAll long seed) {
        String[] keys = ("board channels range rate.hz samples mode interval.ms cron cron.zone trigger.channel"
                        + " trigger.level trigger.hysteresis trigger.pre.samples trigger.holdoff.ms channel.table"
                        + " spectrum bands envelope.band"
                        + " alarms publish.every publish.on.change waveform waveform.piece.bytes")
                .split(" ", -1);
        String[] values = {
            "0", "1", "2", "-1", "300", "1e9", "0.5", "NaN", "true", "", "x\n", "1-2", "triggered", "cron"
        };
        Random random = new Random(seed);
        Rig fresh = new Rig();
        fresh.configure(
                "a",
                random.ints(3, 0, keys.length)
                        .mapToObj(key -> keys[key] + "=" + values[random.nextInt(values.length)])
                        .collect(Collectors.joining("|")));
        fresh.run(1.2);

        assertThat(fresh.out.stateChanges("a")).singleElement().isIn("running", "rejected");
    }

    @Test
    void shouldNotGiveAwayTheMemoryThatAJobNeedsForItsNextCapture() {
        // Of 64 MiB, this takes 25 all the time and 23 more during a capture.
        rig.configure("a", "mode=manual|channels=0-3|samples=3000000");
        rig.run(1);
        rig.configure("b", "mode=manual|queue.bytes=25000000");
        rig.run(5);
        assertThat(rig.out.states("b")).containsExactly("rejected");
        assertThat(rig.out.status("b").detail()).contains("samples");

        rig.configure("a", "enabled=false");
        rig.run(3);
        assertThat(rig.out.states("b")).containsExactly("rejected", "running");
    }

    @Test
    void shouldCountADisabledJobsQueueUntilItIsEmpty() {
        rig.publishers.unbind(Publishers.Role.MAIN, rig.out);
        Job job = rig.configure("a", "mode=continuous|samples=10");
        rig.run(5);
        rig.configure("a", "enabled=false");
        rig.run(1);
        assertThat(job.outbox().queuedBytes()).isGreaterThan(500_000);
        assertThat(rig.gateway.freeBytes()).isEqualTo((64 << 20) - job.outbox().queuedBytes());

        rig.publishers.bind(Publishers.Role.MAIN, rig.out);
        job.outbox().wake();
        rig.run(61);
        assertThat(rig.gateway.freeBytes()).isGreaterThan((64 << 20) - 10_000);
    }
}
