package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "low 0.5-100\n2x 2000-5000",
                "low=0,5-100;2x=2000..5000;",
                "\uFEFF# ISO; vibration\r\n low : 0.5 Hz – 100 Hz \r\n\r\n2x\t2 to 5 kHz",
                "low 0.5-100 # slow; 1-2\n2x 2 000 - 5.000,0#gear",
                "low .5-100hz; 2x 2000Hz-5k"
            })
    void readsBandsHoweverTheyAreWritten(String text) {
        assertThat(Band.parseList(text, 10_000)).containsExactly(new Band("low", 0.5, 100), new Band("2x", 2000, 5000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "10-100 | line 1: '10-100' is not a band",
                "low 10 | line 1: 'low 10' is not a band",
                "a 1-2, b 3-4 | is not a band",
                "low 100-10 | the band from 100 to 10 Hz is empty",
                "low 10-5000.5 | 5000.5 Hz is above 5000 Hz, half the sampling rate",
                "low 10-1,000 | the frequency '1,000' is ambiguous",
                "low 500-2 kHz | give both ends a unit",
                "a.b 1-2 | the band name 'a.b' cannot be part of a metric name",
                "a 1-2; A 3-4 | the band name 'A' is used twice"
            })
    void namesTheCause(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.parseList(text, 10_000))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "1.000-2.000, 10000, 4096",
        "1.000-2.000, 10000, 30000",
        "1.000-2.000, 1000, 1000",
        "500-2.000, 10000, 1000000"
    })
    void aPointThatMustGroupThousandsIsNotReadAsDecimal(String range, double rateHz, int samples) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.parseList("gear " + range, rateHz, samples))
                .withMessageContaining("write 2000 if the mark groups thousands, or 2 if it is the decimal mark");
    }

    @Test
    void aPointStaysDecimalWhereThatMakesSense() {
        assertThat(Band.parseList("a 1.000-2.000", 10_000, 100_000)).containsExactly(new Band("a", 1, 2));
        assertThat(Band.parseList("a 49.900-50.100; b 1.000-2.000 kHz; c 1-2", 10_000, 4096))
                .containsExactly(new Band("a", 49.9, 50.1), new Band("b", 1000, 2000), new Band("c", 1, 2));
    }

    @Test
    void limitsTheCount() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.parseList(
                        IntStream.range(0, 65).mapToObj(i -> i + " 1-2\n").collect(Collectors.joining()), 10_000))
                .withMessageStartingWith("line 65: there are more entries than the limit of 64");
    }

    @Test
    void theEnvelopeBandIsOneRangeOrNone() {
        assertThat(Band.parseEnvelope(" 2000 - 4000 Hz\n", 8000)).contains(new Band("envelope", 2000, 4000));
        assertThat(Band.parseEnvelope(" ", 8000)).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.parseEnvelope("2000-4000", 7999))
                .withMessageContaining("above 3999.5 Hz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Band.parseEnvelope("2000", 8000))
                .withMessageContaining("write it like 2000-4000");
    }
}
