package io.tsadc.hal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            230 V      | V       | 230
            230VAC     | V       | 230
            11 kV      | V       | 11000
            1,1 kHz    | Hz      | 1100
            1e3Hz      | Hz      | 1000
            1 480 rpm  | r/min   | 1480
            250R       | ohms    | 250
            0.25 kΩ    | ohms    | 250
            90%        | %       | 90
            -1.5°      | degrees | -1.5
            5 min      | ms      | 300000
            80 ms      | s       | 0.08
            256 MiB    | bytes   | 268435456
            0.02 A     | mA      | 20
            1500 W     | kW      | 1.5
            10 Bar     | bar     | 10
            9.81 m/s²  | m/s2    | 9.81
            300 K      | K       | 300
            """)
    void shouldConvertAUnitThatFits(String text, String unit, double value) {
        assertThat(new Quantity(text, unit).value()).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"230 A,V,A", "50 rpm,Hz,rpm", "1 mhz,Hz,mhz", "5 mW,W,mW", "4 kW,VA,kW", "1 mPa,MPa,mPa", "3 Hz,K,Hz"})
    void shouldNameAUnitThatDoesNotFit(String text, String unit, String typed) {
        assertThatThrownBy(new Quantity(text, unit)::value)
                .hasMessageContainingAll("the unit '" + typed + "'", "give it in " + unit);
    }

    @Test
    void shouldWarnOnlyOfTextWhoseOtherReadingFitsToo() {
        Settings settings =
                new Settings(Map.of("rate.hz", "5.000 Hz", "reference.volts", "2.500", "trigger.level", 1.125));

        assertThat(settings.number("rate.hz", 0, 0, 1e5)).isEqualTo(5);
        assertThat(settings.number("reference.volts", 0, 0, 10)).isEqualTo(2.5);
        assertThat(settings.number("trigger.level", 0, 0, 1e9)).isEqualTo(1.125);
        assertThat(settings.warnings()).singleElement().asString().contains("rate.hz was read as 5 Hz", "write 5000");
    }

    @Test
    void shouldKeepUnitsAndListsWithTheirKeys() {
        KeyValueLine line = KeyValueLine.split("a x=1 Hz kind y=2 - 4 kHz, z=1,4; 2,8 ; 4; n=u; v # 3 V")
                .get(0);

        assertThat(line.nextWord() + line.nextWord() + line.nextWord()).isEqualTo("akind");
        assertThat(line.values().text("x", "")).isEqualTo("1 Hz");
        assertThat(line.values().text("y", "")).isEqualTo("2 - 4 kHz");
        assertThat(line.values().text("z", "")).isEqualTo("1,4; 2,8 ; 4");
        assertThat(line.values().text("n", "")).isEqualTo("u; v");
    }
}
