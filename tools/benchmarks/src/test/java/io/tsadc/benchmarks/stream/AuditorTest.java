package io.tsadc.benchmarks.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A count of zero unreported gaps means something only if the auditor can find one. */
class AuditorTest {
    private final Auditor auditor = new Auditor();

    /** A pair of channels whose indices claim that nothing was ever lost. */
    private record Pair(Optional<Gap> gapBefore, int... numbers) implements Frames {
        @Override
        public Format format() {
            BoardInfo board = new BoardInfo(0, BoardModel.ADC16, 0, List.of(3), true);
            return new Format(Source.HARDWARE, board, Range.ADC16_05S, List.of(0, 1), List.of(), 1000, List.of());
        }

        @Override
        public int count() {
            return numbers.length;
        }

        @Override
        public long firstIndex() {
            return 0;
        }

        @Override
        public long startMicros() {
            return 0;
        }

        @Override
        public short[] codes(int channel) {
            short[] codes = new short[numbers.length];
            for (int i = 0; i < codes.length; i++) {
                codes[i] = (short) (128 * channel + (channel == 0 ? numbers[i] % 128 : numbers[i] / 128));
            }
            return codes;
        }
    }

    @Test
    void findsSilentLossesWithinAndBetweenBlocks() {
        auditor.accept(new Pair(Optional.empty(), 10, 11, 140));
        auditor.accept(new Pair(Optional.empty(), 142));
        assertThat(auditor.tally()).isEqualTo(new Auditor.Tally(4, 129, 2, 0, 0));
    }

    @Test
    void holdsAReportedGapAgainstTheStampsAndFollowsTheirWrap() {
        auditor.accept(new Pair(Optional.empty(), 16_382, 16_383, 0));
        auditor.accept(new Pair(Optional.of(new Gap(3, 0, 7, 0)), 11));
        assertThat(auditor.tally()).isEqualTo(new Auditor.Tally(4, 10, 0, 0, 3));
    }

    @Test
    void countsAWordOfAnotherChannel() {
        auditor.accept(new Pair(Optional.empty(), 128 * 128));
        assertThat(auditor.tally().wrongSamples()).isOne();
    }
}
