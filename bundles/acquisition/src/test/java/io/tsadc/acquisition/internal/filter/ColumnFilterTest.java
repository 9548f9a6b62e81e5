package io.tsadc.acquisition.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnFilterTest {
    private static final Coding CODING = new Coding(16, true, 0, 1);
    private static final Format FORMAT = new Format(
            Source.SIMULATOR,
            new BoardInfo(1, BoardModel.ADC16, 5, List.of(3), true),
            Range.ADC16_55S,
            List.of(0),
            List.of(CODING),
            1,
            List.of(),
            List.of(0.0),
            2,
            true);

    private static Block filter(DecimationFilter design, short[] codes, IntSupplier blockLengths) {
        ColumnFilter filter = new ColumnFilter(design, CODING);
        Block frames = new Block(FORMAT, (int) (codes.length / design.ratio()));
        for (int at = 0; at < codes.length; ) {
            int length = Math.min(codes.length - at, blockLengths.getAsInt());
            frames.grow(filter.accept(Arrays.copyOfRange(codes, at, at + length), length, frames, 0));
            at += length;
        }
        return frames;
    }

    /** A cosine that peaks at the first frame's time gives the gain, since the filter is symmetric. */
    private static double gain(DecimationFilter design, double cyclesPerFrame) {
        int ratio = (int) design.ratio();
        short[] codes = new short[28 * ratio];
        for (int scan = 0; scan < codes.length; scan++) {
            codes[scan] =
                    (short) Math.round(32_000 * Math.cos(2 * Math.PI * cyclesPerFrame * (scan - 14 * ratio) / ratio));
        }
        return filter(design, codes, () -> 500).fineCodes(0)[0] / 32_000;
    }

    @Test
    void shouldMeetItsFiguresAtEveryFrequencyForEachSmallRatio() {
        for (int ratio = 2; ratio <= 33; ratio++) {
            DecimationFilter design = new DecimationFilter(ratio);
            for (int hundredths = 0; hundredths <= 40; hundredths++) {
                assertThat(gain(design, hundredths / 100.0))
                        .as("ratio %d", ratio)
                        .isCloseTo(1, within(0.001));
            }
            double worst = IntStream.rangeClosed(60, 50 * ratio)
                    .mapToDouble(hundredths -> Math.abs(gain(design, hundredths / 100.0)))
                    .max()
                    .orElseThrow();
            assertThat(worst).as("ratio %d", ratio).isLessThan(0.0001);
        }
    }

    @Test
    void shouldMeetItsFiguresAtAPrimeAbove100000() {
        DecimationFilter design = new DecimationFilter(100_003);

        assertThat(gain(design, 0.4)).isCloseTo(1, within(0.001));
        // The edge, the first lobe, and what the spline folds into the passband.
        assertThat(DoubleStream.of(0.6, 0.606, 7.55, 8.45, 50_001).map(cycles -> Math.abs(gain(design, cycles))))
                .allMatch(gain -> gain < 0.0001);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 64, 1009})
    void shouldGiveTheSameWhereverTheBlocksEnd(int ratio) {
        Random random = new Random(ratio);
        short[] codes = new short[200 * ratio];
        for (int scan = 0; scan < codes.length; scan++) {
            codes[scan] = random.nextInt(3 * ratio) == 0 ? Short.MAX_VALUE : (short) random.nextInt(30_000);
        }
        DecimationFilter design = new DecimationFilter(ratio);

        Block whole = filter(design, codes, () -> codes.length);
        Block pieces = filter(design, codes, () -> 1 + random.nextInt(3 * ratio));

        assertThat(pieces.count()).isEqualTo(200 - 27);
        assertThat(pieces.fineCodes(0)).isEqualTo(whole.fineCodes(0));
        for (int frame = 0; frame < pieces.count(); frame++) {
            int first = (14 + frame) * ratio - ratio / 2;
            boolean atRail = IntStream.range(first, first + ratio).anyMatch(scan -> codes[scan] == Short.MAX_VALUE);
            assertThat(pieces.clipped(0, frame))
                    .isEqualTo(whole.clipped(0, frame))
                    .isEqualTo(atRail);
        }
    }
}
