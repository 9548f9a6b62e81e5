package io.tsadc.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.config.Settings;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are worked out from the LTC1859's, AD7266's and AD5327's transfer functions. */
class CodingTest {
    @ParameterizedTest
    @CsvSource({
        "55S,   0, 0x8000, -32768, -5.0",
        "55S,   0, 0xFFFF,     -1, -0.000152587890625",
        "55D,   0, 0x7FFF,  32767,  4.999847412109375",
        "1010S, 0, 0xC000, -16384, -5.0",
        "1010D, 0, 0x4000,  16384,  5.0",
        "05S,   0, 0x8000,  32768,  2.5",
        "05D,   0, 0xFFFF,  65535,  4.9999237060546875",
        "0010S, 0, 0xC000,  49152,  7.5",
        "0010D, 0, 0x0000,      0,  0.0",
        "0VS,   0, 0x0800,   2048,  1.25",
        "0VS,   0, 0xAFFF,   4095,  2.4993896484375",
        "02VS,  0, 0x0800,      0,  0.0",
        "02VAS, 5, 0x0000,   2048,  2.5",
        "02VBS, 9, 0xF7FF,   4095,  4.998779296875",
        "0VD,   0, 0x0800,  -2048, -2.5",
        "0VD,   4, 0x0800,   2048,  1.25",
        "02VD,  8, 0x5FFF,     -1, -0.00244140625",
        "02VAD,19, 0x0400,   1024,  2.5",
        "02VBD,23, 0x0C00,   1024,  1.25"
    })
    void shouldDecodeAsTheDataSheetsSay(String range, int channel, int word, int code, double volts) {
        Coding coding = Range.parse(range).coding(channel, Calibration.DEFAULT);
        short[] codes = new short[2];
        coding.extract(new short[] {7, 7, 7, (short) word}, 1, 2, codes, 0, 2);

        assertThat(coding.decode(word)).isEqualTo(code).isBetween(coding.minCode(), coding.maxCode());
        assertThat(coding.code(codes[1])).isEqualTo(code);
        assertThat(coding.volts(codes[1])).isEqualTo(volts);
    }

    @Test
    void shouldFollowTheSettingsThatCorrectAWrongGuess() {
        Calibration other = Calibration.from(new Settings(
                Map.of("adc16.coding", "Offset-Binary", "adc24.differential", "full", "adc24.reference.volts", 2.048)));

        assertThat(Range.ADC16_55S.coding(0, other).decode(0x0000)).isEqualTo(-32768);
        assertThat(Range.ADC16_05S.coding(0, other).decode(0x0000)).isZero();
        assertThat(Range.ADC24_0VD.coding(4, other).decode(0x0800)).isEqualTo(-2048);
        assertThat(Range.ADC24_0VS.coding(0, other).voltsPerCode()).isEqualTo(0.0005);
    }

    @Test
    void shouldConvertBetweenDacCodesAndVolts() {
        assertThat(DacRange.DAC_02VB.volts(1024, Calibration.DEFAULT)).isEqualTo(1.25);
        assertThat(DacRange.DAC_0VU.codeFor(1.25, Calibration.DEFAULT)).isEqualTo(2048);
        assertThat(DacRange.DAC_0VU.codeFor(2.5, Calibration.DEFAULT)).isEqualTo(4095);
        assertThatThrownBy(() -> DacRange.DAC_0VU.codeFor(2.6, Calibration.DEFAULT))
                .hasMessage("2.6 V is outside DAC range 0VU: use 0 to 2.5 V");
    }
}
