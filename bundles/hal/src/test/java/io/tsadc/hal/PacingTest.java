package io.tsadc.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingTest {
    @ParameterizedTest
    @CsvSource({
        "2,      16000000,   1, 2",
        "51500,       621,   1, 51529.7906602254",
        "110000,      290,   1, 110344.827586207",
        "1,      16000000,   2, 1",
        "1.5,    10666666,   2, 1.50000009375",
        "0.1,    16000000,  20, 0.1",
        "0.001,  16000000, 2000, 0.001"
    })
    void shouldChooseTheDividerAndReportTheTrueRate(double rateHz, int divider, int stride, double trueHz) {
        Pacing pacing = Pacing.of(Range.ADC16_05S, 1, rateHz);

        assertThat(pacing.divider()).isEqualTo(divider);
        assertThat(pacing.stride()).isEqualTo(stride);
        assertThat(pacing.rateHz()).isCloseTo(trueHz, withinPercentage(1e-9));
    }

    @Property(seed = "1")
    void shouldKeepItsDividerWhenAskedForItsOwnTrueRate(@ForAll @IntRange(min = 2, max = 100_000) int rateHz) {
        Pacing pacing = Pacing.of(Range.ADC24_0VS, 3, rateHz);

        assertThat(pacing.divider()).isEqualTo(32_000_000 / rateHz);
        assertThat(Pacing.of(Range.ADC24_0VS, 3, pacing.rateHz())).isEqualTo(pacing);
    }

    @Test
    void shouldShareThePeriodAmongGroupsOnABoardThatPacesThem() {
        Pacing pacing = Pacing.of(Range.ADC16_05S, 5, 1000).pacedPerGroup();

        assertThat(pacing.divider()).isEqualTo(10_666);
        assertThat(pacing.rateHz()).isEqualTo(32e6 / 31_998);
    }

    @Test
    void shouldNameTheLimitAndTheRemedy() {
        assertThatThrownBy(() -> Pacing.of(Range.ADC16_55S, 5, 100_000))
                .hasMessage("rate 100000 Hz is above the 36666 Hz that an ADC16 reaches when it scans channels 0 to 5:"
                        + " lower the rate, or use lower-numbered channels");
        assertThatThrownBy(() -> Pacing.of(Range.ADC16_55S, 0, Double.NaN)).hasMessageContaining("at least 0.001 Hz");
    }
}
