package io.tsadc.cli.ctl;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.hal.Calibration;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.TsadcException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -v                          | nothing to do
            -s 0                        | use -b
            -b 4 -s 0                   | use 0 to 3
            -b 2 -s 0                   | use board 0 (ADC24) or 1 (ADC16)
            -b 1 -s 16                  | use 0 to 15
            -b 1 -s 0-x                 | such as 0-3,5
            -b 1 -s 0 -a 0-1            | use one of them
            -b 1 -a 1-3                 | two neighbours
            -b 1 -a 17-18               | use 0 to 15
            -b 1 -s 0 -x 02VS           | use 55S, 05S
            -b 1 -s 0 -x 5V             | 02VBD on an ADC24
            -b 1 -s 0 -o xml            | use decimal, hex, csv, table, wav, json, none
            -b 1 -s 0 -n 0              | use 1 to
            -b 1 -s 0 -n ''             | not a number
            -b 1 -s 0 -n 2.5            | not a whole number
            -b 1 -s 0 -n 1e12           | use -o table
            -b 1 -s 0 -n 3e9 -o wav     | 4 GiB
            -b 1 -s 0 -r 10k            | without a unit
            -b 1 -s 0 -M 25             | use 1 to 24
            -b 1 -s 0 -o hex --volts    | holds codes
            -b 1 -s 0 --duration 1      | together with --continuous
            -b 1 -s 0 --inputs          | on their own
            -b 0 -d 0:1                 | use an ADC16
            -b 1 -D 0VB                 | such as -d 0:2048
            -b 1 -d 0:1 -D 5V           | use 0VU, 0VB, 02VU or 02VB
            -b 1 -d 0:1 -d 4:1          | a DAC from 0 to 3
            -b 1 -d 0:3V                | use 0 to 2.5 V
            -b 1 -d 0:1 -s 0 -r 0       | at least 0.001 Hz
            -b 1 -d 0:1 -x 5V           | is not a range
            -b 1 -d 0:1 --output csv    | use 0 or 1
            -e -m 7600                  | use 7200, 7350, 7370, 7800
            -e --signal '1:0 sin'       | use dc, sine
            -e --switches fast          | use per-group-pacing
            -e --adc16.coding gray      | use twos-complement, offset-binary
            """)
    void shouldRefuseInOneLineBeforeAnyWrite(String line, String remedy) {
        Run run = Run.of((line.contains("-m") ? "" : "-m 7800 ") + "--trace " + line);
        assertThat(run.status()).isNotZero();
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines().filter(text -> !text.matches("R(8|16) .*")))
                .singleElement()
                .asString()
                .startsWith("tsadc ctl: ")
                .contains(remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7200", "7350", "7370", "7800", "7800v2", "7250v2", "7250v3"})
    void shouldTakeEveryHostAndOpenNoDeviceWhenSimulating(String host, @TempDir Path root) {
        assertThat(Run.of("-e -m " + host + " --device-root '" + root + "'")
                        .succeeded()
                        .err())
                .contains("as: " + host);
        assertThat(root).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"' 0 - 1 , 4 '", "0, 1, 4", "0 1 4"})
    void shouldAllowSpacesInChannels(String list) {
        assertThat(Run.of("-b 1 -s " + list + " -n 1").succeeded().channels(1)).containsOnlyKeys(0, 1, 4);
    }

    @Test
    void shouldTraceEachCycleWithItsWidth() {
        assertThat(Run.of("-e --trace").cycles("R")).startsWith("R8 0x100 0x3f", "R8 0x101 0x45", "R16 0x100 0x453f");
        assertThat(Run.of("-b 1 -s 0 -n 1 --trace").cycles("W"))
                .contains("W16 0x126 0x0c80")
                .endsWith("W16 0x122 0x0160");
    }

    @Test
    void shouldSetTheDacsBeforeItSamples() {
        Run run = Run.of("-b 1 -D 02vb -d 2:0x800 -d 3:1.25v -s 0,1 -n 1 --volts --trace"
                + " --signal '1:0 dac number=2' --signal '1:1 dac number=3'");
        assertThat(run.succeeded().out()).isEqualTo("0,\n2.500000,\n1,\n1.250000,\n");
        assertThat(run.cycles("W")).startsWith("W16 0x12e 0xb800", "W8 0x12f 0xb8");
    }

    @Test
    void shouldSetTheOutputAndReadInputsAndCounters() {
        Run run =
                Run.of("-b 1 --output on --inputs --counters --signal '1:din1 level' --signal '1:din3 pulses hz=4e6'");
        assertThat(run.succeeded().out())
                .startsWith("Input 0: 0\nInput 1: 1\nInput 2: 0\n")
                .containsPattern("Output: 1\nCounter 0: 0\nCounter 1: 0\nCounter 2: 0\nCounter 3: [1-9]\\d+\n$");
    }

    @Property(seed = "4")
    void shouldGiveAPairOrARefusal(
            @ForAll @StringLength(max = 6) @Chars({'0', '1', '2', '3', '-', ',', ' '}) String text) {
        try {
            List<Integer> pair = Pair.parse(text);
            assertThat(pair.get(0)).isEven().isEqualTo(pair.get(1) - 1);
            assertThat(pair).contains(Integer.valueOf(text.strip().split("\\D")[0]));
        } catch (TsadcException e) {
            assertThat(e).hasMessageContaining("is not a pair");
        }
    }

    @Property(seed = "4")
    void shouldTakeJustTheDacSettingsThatExist(
            @ForAll @IntRange(min = -1, max = 5) int dac,
            @ForAll @IntRange(min = -9, max = 5000) int code,
            @ForAll boolean hex) {
        String text = dac + ":" + (hex ? "0x" + Integer.toHexString(code) : code);
        boolean exists = dac >= 0 && dac < 4 && code >= 0 && code < 4096;
        try {
            assertThat(DacSetting.parse(text, DacRange.DAC_0VU, Calibration.DEFAULT))
                    .isEqualTo(new DacSetting(dac, code));
            assertThat(exists).isTrue();
        } catch (TsadcException e) {
            assertThat(exists).isFalse();
        }
    }

    @Property(seed = "4")
    void shouldWriteNumbersAsBigDecimalDoes(
            @ForAll @LongRange(min = -Long.MAX_VALUE) long units, @ForAll @IntRange(max = 9) int decimals)
            throws IOException {
        var bytes = new ByteArrayOutputStream();
        new Output(bytes).fixed(units, decimals).flush();
        assertThat(bytes.toString(StandardCharsets.US_ASCII))
                .isEqualTo(BigDecimal.valueOf(units, decimals).toPlainString());
    }
}
