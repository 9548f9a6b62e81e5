package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.simulator.Quirk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams that need different scans of one board. */
class CommonScanTest {
    private final Rig rig = new Rig(Quirk.SLOW_CONVERTERS);
    private final List<Follower> followers = new ArrayList<>();

    /** Checks that every index is delivered or in a gap, and that each value, a ramp, fits its time. */
    private final class Follower {
        final Stream stream;
        final List<Gap> gaps = new ArrayList<>();
        Format format;
        long nextIndex;

        Follower(Request request) {
            request.channels()
                    .forEach(channel -> rig.simulator.setSignal(1, channel, (seconds, scan, period) -> seconds / 100));
            stream = rig.engine.stream(request);
            followers.add(this);
        }

        void read() {
            for (Frames frames = stream.poll(); frames != null; frames = stream.poll()) {
                frames.gapBefore().ifPresent(gaps::add);
                assertThat(frames.firstIndex())
                        .isEqualTo(
                                nextIndex + frames.gapBefore().map(Gap::frames).orElse(0L));
                assertThat(frames.volts(0, 0))
                        .isCloseTo((frames.startMicros() - Rig.EPOCH_MICROS) / 1e8, within(0.0001));
                nextIndex = frames.firstIndex() + frames.count();
                format = frames.format();
            }
        }

        void close() {
            followers.remove(this);
            stream.close();
        }
    }

    private void run(int seconds) {
        for (int i = 0; i < seconds; i++) {
            rig.clock.sleepNanos(Rig.SECOND);
            followers.forEach(Follower::read);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void shouldShareInAnyOrderMinutesApart(String order) {
        List<Request> requests = List.of(
                Rig.request(1, "0", 20).withScanHz(250),
                Rig.request(1, "5", 30).withScanHz(100),
                Rig.request(1, "2", 50));
        for (char next : order.toCharArray()) {
            new Follower(requests.get(next - '0'));
            run(followers.size() < 3 ? 120 : 5);
        }

        for (int i = 0; i < 3; i++) {
            Follower follower = followers.get(i);
            double rateHz = requests.get(order.charAt(i) - '0').rateHz();
            assertThat(follower.format.scanHz()).isCloseTo(300, withinPercentage(0.001));
            assertThat(follower.format.rateHz()).isCloseTo(rateHz, withinPercentage(0.001));
            assertThat(follower.nextIndex / rateHz).isCloseTo(245 - 120 * i, within(2.0));
            assertThat(follower.gaps)
                    .hasSizeLessThan(3 - i)
                    .allMatch(gap -> gap.hostFrames() == 0 && gap.frames() < 32);
        }
    }

    @ParameterizedTest
    @CsvSource({"7000, 9000", "9000, 7000"})
    void shouldRefuseInEitherOrderAndLeaveTheFirstUndisturbed(int firstHz, int secondHz) {
        Follower first = new Follower(Rig.request(1, "0-3", firstHz));
        run(1);

        assertThatThrownBy(() -> new Follower(Rig.request(1, "0-3", secondHz))).hasMessageContaining("common multiple");
        run(1);
        assertThat(first.gaps).isEmpty();
    }

    @Test
    void shouldRestartOnlyOnceACaptureOnTheScanIsDone() {
        new Follower(Rig.request(1, "0", 1000));
        Capture capture = rig.engine.start(Rig.request(1, "0", 100).withOwner("survey"), 250);
        run(1);
        Follower wider = new Follower(Rig.request(1, "7", 1000));
        run(1);
        assertThat(wider.stream.waitingFor()).contains("board 1 is held by 'survey'");

        run(1);
        assertThat(capture.await().count()).isEqualTo(250);
        assertThat(wider.nextIndex).isPositive();
    }

    @Test
    void shouldSlowAScanThatAStreamHasLeftOnlyWhenTheBusIsNeeded() {
        Follower fast = new Follower(Rig.request(1, "0", 100_000));
        Follower slow = new Follower(Rig.request(1, "0", 100));
        run(1);
        fast.close();
        run(1);
        assertThat(slow.gaps).isEmpty();

        assertThat(rig.engine.stream(Rig.request(0, "0-3", 50_000)).read(Duration.ofSeconds(1)))
                .isNotNull();
        run(1);
        assertThat(slow.gaps).hasSize(1);
        assertThat(slow.format.scanHz()).isEqualTo(100);
    }

    @Test
    void shouldFailOnlyTheStreamThatTheBoardCannotServe() {
        Stream together = rig.engine.stream(Rig.request(1, "0", 110_000));
        Follower slow = new Follower(Rig.request(1, "0", 1000));
        run(1);
        Stream later = rig.engine.stream(Rig.request(1, "0", 110_000));
        run(1);

        assertThatThrownBy(together::poll).hasMessageContaining("does not reach 110345 Hz");
        assertThatThrownBy(later::poll).hasMessageContaining("does not reach 110345 Hz");
        assertThat(slow.nextIndex).isGreaterThan(1700);
        assertThat(slow.gaps).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"110000, ''", "100000, 1 vanish at=0.5 for=0.1"})
    void shouldLeaveNothingBehindOfAFailedScan(int rateHz, String fault) {
        rig.simulator.addFaults(fault);
        Stream failed = rig.engine.stream(Rig.request(1, "0", rateHz));
        assertThatThrownBy(() -> rig.read(failed, 1, frames -> {})).hasMessageContaining("board 1");
        run(1);

        Follower next = new Follower(Rig.request(1, "0", 1000));
        run(1);
        assertThat(next.format.scanHz()).isEqualTo(1000);
    }
}
