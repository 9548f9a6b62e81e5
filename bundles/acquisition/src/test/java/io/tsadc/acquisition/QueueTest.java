package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.simulator.Quirk;
import io.tsadc.simulator.Simulator;
import io.tsadc.simulator.VirtualClock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Who gets the bus when it cannot carry everyone. */
class QueueTest {
    private final Rig rig = new Rig();

    private Capture start(String owner, int board, String channels, int rateHz, double seconds) {
        return rig.engine.start(Rig.request(board, channels, rateHz).withOwner(owner), (int) (seconds * rateHz));
    }

    private void sleep(double seconds) {
        rig.clock.sleepNanos((long) (seconds * Rig.SECOND));
    }

    @Test
    void shouldNameWhoHoldsTheBoardOrTheBus() {
        Capture holder = start("pump", 0, "0-3", 50_000, 1);
        Stream sameBoard = rig.engine.stream(Rig.request(0, "0", 100));
        Capture otherBoard = start("", 3, "0-3", 50_000, 0.01);
        sleep(0.5);

        assertThat(holder.waitingFor()).isEmpty();
        assertThat(sameBoard.waitingFor()).contains("board 0 is held by 'pump'");
        assertThat(otherBoard.waitingFor()).contains("the bus is held by 'pump'");
        assertThat(sameBoard.read(Duration.ofSeconds(1))).isNotNull();
        assertThat(sameBoard.waitingFor()).isEmpty();
    }

    @Test
    void shouldLetWhatFitsGoAheadOfACaptureThatWaitsBehindAnExternalTrigger() {
        Request armed = Rig.request(1, "0-1", 80_000).withOwner("press").withExternalTrigger(Duration.ofSeconds(2));
        rig.engine.start(armed, 100).whenDone(() -> rig.engine.start(armed, 100));
        Capture large = start("large", 0, "0-3", 25_000, 0.1);

        for (int i = 0; i < 10; i++) {
            assertThat(start("small", 2, "0", 100, 0.1).awaitDone(Duration.ofMillis(150)))
                    .isTrue();
            assertThat(large.waitingFor()).contains("the bus is held by 'press'");
        }
        assertThat(large.awaitDone(Duration.ofMillis(1200))).isTrue();
        assertThat(large.await().count()).isEqualTo(2500);
    }

    @Test
    void shouldKeepRoomForACaptureOnceOnlyOvertakersAreInItsWay() {
        start("first", 1, "0-1", 50_000, 0.2);
        Capture large = start("large", 0, "0-3", 60_000, 0.1);
        start("overtaker", 2, "0-1", 10_000, 0.6);
        sleep(0.3);

        Capture inTheWay = start("next", 3, "0-3", 5000, 1);
        Capture small = start("small", 1, "0", 100, 0.1);
        sleep(0.2);
        assertThat(small.isDone()).isTrue();
        assertThat(inTheWay.waitingFor()).contains("the bus is kept for 'large'");
        assertThat(large.waitingFor()).contains("the bus is held by 'overtaker'");

        sleep(0.3);
        assertThat(large.await().count()).isEqualTo(6000);
        assertThat(inTheWay.isDone()).isFalse();
        assertThat(inTheWay.await().count()).isEqualTo(5000);
    }

    @Test
    void shouldSayWhyAWaitingCaptureCanNoLongerRun() {
        start("first", 1, "0-1", 50_000, 1);
        Capture large = start("large", 0, "0-3", 60_000, 0.1);
        rig.engine.stream(Rig.request(2, "0-1", 10_000));

        assertThatThrownBy(large::await).hasMessageContaining("other boards take 20000, but bus.budget is 250000");
    }

    @Test
    void shouldWarnOfAndRefuseWhatTheDrainCannotRead() {
        Engine slow =
                Engine.on(Simulator.builder().virtual(new VirtualClock(), 4000).build());

        Plan light = slow.plan(Rig.request(0, "0-3", 25_000), true);
        assertThat(light.drainShare()).isCloseTo(0.41, within(0.005));
        assertThat(light.format().warnings()).isEmpty();
        assertThat(slow.capture(Rig.request(0, "0-3", 40_000), 10).format().warnings())
                .singleElement()
                .asString()
                .startsWith("reading the boards takes 66 % of a core");
        assertThatThrownBy(() -> slow.stream(Rig.request(0, "0-3", 62_500)))
                .hasMessageEndingWith("a word takes 4 us on this bus, so the drain can read only 183206: lower the rate"
                        + " to 45801 Hz");
        assertThat(slow.highestRateHz(0, List.of(3))).isEqualTo(45_801);

        slow.stream(Rig.request(0, "0-3", 25_000));
        assertThat(slow.plan(Rig.request(1, "0-1", 25_000), true).drainShare()).isCloseTo(0.615, within(0.005));
        assertThatThrownBy(() -> slow.stream(Rig.request(1, "0-1", 50_000)))
                .hasMessageContaining("the drain can read only");
    }

    @Test
    void shouldCountEightBitCyclesDouble() {
        Engine narrow = Engine.on(Simulator.builder()
                .quirks(Set.of(Quirk.NO_JP3))
                .virtual(new VirtualClock(), 1000)
                .build());

        assertThat(narrow.plan(Rig.request(0, "0-3", 25_000), true).drainShare())
                .isCloseTo(0.205, within(0.005));
    }
}
