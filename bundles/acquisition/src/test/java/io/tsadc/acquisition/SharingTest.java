package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.hal.Bus;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import io.tsadc.simulator.Simulator;
import java.lang.reflect.Proxy;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharingTest {
    private final Rig rig = new Rig().stamp(1);

    private Stream running(Request request) {
        Stream stream = rig.engine.stream(request);
        assertThat(stream.read(Duration.ofSeconds(1))).isNotNull();
        return stream;
    }

    @Test
    void shouldServeCapturesAndSlowerStreamsFromARunningStream() {
        Stream first = running(Rig.request(1, "0-3", 10_000));
        long writes = rig.simulator.cycles().writes();

        Frames capture = rig.engine.capture(Rig.request(1, "3,1", 1000), 100);
        Frames one = rig.engine.sampleOnce(Rig.request(1, "2", 777)).await();
        Frames slower = rig.engine.stream(Rig.request(1, "2", 2500)).read(Duration.ofSeconds(1));

        Rig.assertStamped(capture, capture.code(0, 0) / 16, 10);
        Rig.assertStamped(one, one.code(0, 0) / 16, 1);
        Rig.assertStamped(slower, slower.code(0, 0) / 16, 4);
        assertThat(capture.format().rateHz()).isEqualTo(1000);
        assertThat(rig.simulator.cycles().writes()).isEqualTo(writes);
        rig.read(first, 0.1, frames -> assertThat(frames.gapBefore()).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "0-4, 10000, 05S, false",
        "0, 3000, 05S, false",
        "0, 20000, 05S, false",
        "0, 10001, 05S, true",
        "0, 10000, 55S, true"
    })
    void shouldSayWhyABoardCannotBeShared(String channels, int rateHz, String range, boolean norByAStream) {
        running(Rig.request(1, "0-3", 10_000).withOwner("pump"));
        Request other = Rig.request(1, channels, rateHz).withRange(Range.parse(range));
        String reason = "board 1 is streaming channels 0 to 3 in range 05S at 10000 Hz for 'pump'";

        assertThatThrownBy(() -> rig.engine.start(other, 1)).hasMessageStartingWith(reason);
        if (norByAStream) {
            assertThatThrownBy(() -> rig.engine.stream(other)).hasMessageStartingWith(reason);
        }
        assertThat(rig.engine
                        .plan(other.withOwner("pump"), true)
                        .format()
                        .range()
                        .label())
                .isEqualTo(range);
    }

    @Test
    void shouldLetStreamsThatStartTogetherShareInAnyOrder() {
        Stream narrow = rig.engine.stream(Rig.request(1, "0", 1000));
        Stream wide = rig.engine.stream(Rig.request(1, "0-7", 2000));

        Rig.assertStamped(narrow.read(Duration.ofSeconds(1)), 0, 2);
        Rig.assertStamped(wide.read(Duration.ofSeconds(1)), 0, 1);
    }

    @Test
    void shouldLetStreamsThatSharedAFailedScanComeBackInAnyOrder() {
        Request wide = Rig.request(1, "0-7", 2000);
        Request narrow = Rig.request(1, "0", 1000);
        running(wide);
        running(narrow);
        rig.simulator.addFaults("1 vanish for=0.1");
        rig.clock.sleepNanos(Rig.SECOND);

        running(narrow);
        assertThat(running(wide).read(Duration.ofSeconds(1)).format().rateHz()).isEqualTo(2000);
    }

    @Test
    void shouldFreeTheBoardAndTheBudgetAsSoonAsAStreamIsClosed() {
        Stream first = running(Rig.request(1, "0-1", 100_000));
        assertThatThrownBy(() -> rig.engine.stream(Rig.request(0, "0-3", 20_000)))
                .hasMessageEndingWith("other boards take 200000, but bus.budget is 250000: lower the rate to 12500 Hz,"
                        + " or raise the budget");

        first.close();
        running(Rig.request(0, "0-3", 20_000));
        running(Rig.request(1, "0-15", 3000));
    }

    @Test
    void shouldPreferHardwareAndLetGoOfABusThatIsWithdrawn() {
        Simulator other = Simulator.builder().virtual(rig.clock, 1000).build();
        Bus hardware = (Bus) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Bus.class},
                (proxy, method, args) -> switch (method.getName()) {
                    case "source" -> Source.HARDWARE;
                    case "equals" -> proxy == args[0];
                    default -> method.invoke(other, args);
                });
        Stream simulated = running(Rig.request(1, "0", 1000));
        Capture queued = rig.engine.start(Rig.request(0, "0", 1), 100);

        rig.engine.addBus(hardware);
        assertThatThrownBy(() -> rig.read(simulated, 1, frames -> {})).hasMessageContaining("withdrawn");
        assertThatThrownBy(queued::await).hasMessageContaining("withdrawn");
        assertThat(rig.simulator.scanning(1)).isFalse();
        assertThat(rig.engine.capture(Rig.request(1, "0", 1000), 1).format().source())
                .isEqualTo(Source.HARDWARE);

        rig.engine.removeBus(hardware);
        other.close();
        assertThat(rig.engine.capture(Rig.request(1, "0", 1000), 1).format().source())
                .isEqualTo(Source.SIMULATOR);
        rig.engine.close();
        assertThat(rig.clock.workerNames()).isEmpty();
        assertThatThrownBy(rig.engine::boards).hasMessageContaining("there is no bus");
    }

    @ParameterizedTest
    @CsvSource({"3000, 1000, 3", "48000, 1000, 48", "44100, 22050, 2", "3, 0.3, 10"})
    void shouldShareAtAWholeFractionOfARateThatTheDividerMisses(double firstHz, double rateHz, int stride) {
        Stream first = rig.engine.stream(Rig.request(1, "0", firstHz));
        double trueHz = first.read(Duration.ofSeconds(1)).format().rateHz();

        Frames frames = rig.engine.capture(Rig.request(1, "1", rateHz), 5);

        Rig.assertStamped(frames, frames.code(0, 0) / 16, stride);
        assertThat(frames.format().rateHz()).isCloseTo(trueHz / stride, within(1e-9));
    }

    @Test
    void shouldNotTakeTheRangeOfAnotherSingleSampleAsTheDefault() {
        rig.simulator.setSignals("0:0 dc volts=4");

        rig.engine.sampleOnce(Rig.request(0, "1", 1000).withRange(Range.ADC24_0VS));
        Frames frames = rig.engine.sampleOnce(Rig.request(0, "0", 1000)).await();

        assertThat(frames.volts(0, 0)).isCloseTo(4, within(0.002));
    }
}
