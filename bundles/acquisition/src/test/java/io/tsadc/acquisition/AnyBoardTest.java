package io.tsadc.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.Range;
import io.tsadc.simulator.Quirk;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver must be right whichever way each unknown fact about the boards turns out. */
class AnyBoardTest {
    @Property(seed = "20", tries = 600)
    void shouldGiveEachChannelItsOwnSignal(@ForAll Set<Quirk> quirks, @ForAll Range range, @ForAll long seed) {
        Random random = new Random(seed);
        Calibration calibration = new Calibration(
                quirks.contains(Quirk.OFFSET_BINARY),
                quirks.contains(Quirk.FULLY_DIFFERENTIAL),
                quirks.contains(Quirk.LOW_ADC24_REFERENCE) ? 2.048 : 2.5,
                2.5);
        Rig rig = new Rig(quirks, calibration);
        int board = range.model() == BoardModel.ADC16 ? 1 : 0;
        List<Integer> channels = new ArrayList<>();
        for (int channel = 0; channel < range.model().channels(); channel++) {
            double baseVolts = baseVolts(range, channel, calibration);
            rig.simulator.setSignal(board, channel, (seconds, scan, period) -> baseVolts + scan % 7 * 0.01);
            channels.add(random.nextInt(channels.size() + 1), channel);
        }
        channels = channels.subList(0, 1 + random.nextInt(channels.size()));
        Request request = Request.of(board, channels, 2 + random.nextInt(8000)).withRange(range);

        Frames frames = rig.engine.capture(request, 1 + random.nextInt(100));

        assertThat(frames.format().rateHz()).isCloseTo(request.rateHz(), withinPercentage(0.25));
        for (int column = 0; column < channels.size(); column++) {
            double baseVolts = baseVolts(range, channels.get(column), calibration);
            for (int frame = 0; frame < frames.count(); frame++) {
                assertThat(frames.volts(column, frame)).isCloseTo(baseVolts + frame % 7 * 0.01, within(0.0013));
            }
        }
        assertThat(rig.simulator.cycles().emptyFifoReads()).isZero();
    }

    private static double baseVolts(Range range, int channel, Calibration calibration) {
        return (0.1 + channel * 0.075) * (range.coding(channel, calibration).signed() && channel % 2 == 1 ? -1 : 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 2000})
    void shouldCorrectPerGroupPacingBeforeEvenTheShortestFirstCapture(int samples) {
        Rig rig = new Rig(Quirk.PER_GROUP_PACING);
        rig.simulator.setSignal(1, 0, (seconds, scan, period) -> seconds * 2);

        Frames frames = rig.engine.capture(Rig.request(1, "0,5", 1000), samples);

        double seconds = (frames.volts(0, samples - 1) - frames.volts(0, 0)) / 2;
        assertThat(seconds).isCloseTo((samples - 1) / frames.format().rateHz(), within(0.00004));
        assertThat(frames.format().rateHz()).isEqualTo(32e6 / (3 * 10_666));
        assertThat(frames.format().warnings())
                .containsExactly("board 1 paces per group, so its divider was corrected to 10666");
    }

    @Test
    void shouldRunAboveTheRatedSpeedOnlyOnABoardThatReachesIt() {
        Request request = Rig.request(1, "0-1", 110_000);

        assertThat(new Rig().engine.capture(request, 2).format().warnings())
                .singleElement()
                .asString()
                .contains("rated");
        assertThatThrownBy(() -> new Rig(Quirk.SLOW_CONVERTERS).engine.capture(request, 2))
                .hasMessageContaining("does not reach 110345 Hz on these channels: use at most its rated 100000 Hz");
    }

    @ParameterizedTest
    @CsvSource({"-50000, slower", "50000, faster"})
    void shouldRefuseDataFromABoardWhoseClockIsFarOff(int ppm, String how) {
        Rig rig = new Rig();
        rig.simulator.addFaults("1 clock ppm=" + ppm);

        assertThatThrownBy(() -> rig.engine.capture(Rig.request(1, "0-1", 1000), 1000))
                .hasMessageContaining(how);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void shouldDriveTheExtrasWithEitherCycleWidth(boolean wide) {
        Rig rig = wide ? new Rig() : new Rig(Quirk.NARROW_HOST);
        rig.simulator.setSignals("1:din2 level\n1:din3 pulses hz=1000");
        Board board = rig.engine.board(1);
        board.setDac(3, DacRange.DAC_02VU, 0xC00);
        board.setDigitalOutput(true);
        rig.clock.sleepNanos(700_700_000);

        assertThat(board.info().wideCycles()).isEqualTo(wide);
        assertThat(rig.simulator.dacVolts(1, 3)).isEqualTo(3.75);
        assertThat(board.digitalOutput()).isTrue();
        assertThat(board.digitalInputs()).isEqualTo(0b0100);
        assertThat(board.counter(3)).isEqualTo(701);
    }

    @Property(seed = "21", tries = 100)
    void shouldNotKeepAPairFromTheRangeBefore(@ForAll Set<Quirk> quirks) {
        Rig rig = new Rig(quirks, Calibration.DEFAULT);
        rig.simulator.setSignals("1:0 dc volts=2");

        for (Range range : List.of(Range.ADC16_05S, Range.ADC16_0010S, Range.ADC16_05S)) {
            Frames frames = rig.engine.capture(Rig.request(1, "0-3", 100).withRange(range), 1);
            assertThat(frames.volts(0, 0)).as(range.label()).isCloseTo(2, within(0.001));
        }
    }
}
