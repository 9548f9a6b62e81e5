package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryFilterTest {
    private static final List<String> METRICS = List.of("Tank 2.mean", "ch0.rms");

    /** One character a window: P if it is published. The values are those of {@code ch0.rms}. */
    private static String replay(SummaryFilter filter, String values) {
        StringBuilder published = new StringBuilder();
        for (String value : values.split(" ")) {
            published.append(filter.shouldPublish(new double[] {7, Double.parseDouble(value)}) ? 'P' : '.');
        }
        return published.toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 | '' | 1 1 1 | PPP",
                "3 | '' | 1 2 3 4 5 6 7 | P..P..P",
                "1 | ch0.rms 0.5 | 1 1.2 1.4 1.5 1.1 1 | P..P.P",
                "1 | ch0.rms 2% | -100 -101 -102 -104 -105 | P.P.P",
                "1 | ch0.rms: 2,5 % | 0 0 0.001 | P.P",
                "1 | ch0.rms=0 # was 5 | 1 1 2 | P.P",
                "1 | Tank 2.mean 1; ch0.rms 5 | 1 3 6 | P.P",
                "1 | ch0.rms 5% | 1 NaN NaN 1 1 | PP.P.",
                "3 | ch0.rms 1 | 1 2 2 2 2 2 | PP..P."
            })
    void publishesTheFirstWindowAndThenByTheRules(int every, String onChange, String values, String published) {
        assertThat(replay(SummaryFilter.parse(every, onChange, METRICS), values))
                .isEqualTo(published);
    }

    @Test
    void aForcedSummaryBecomesTheReference() {
        SummaryFilter filter = SummaryFilter.parse(1, "ch0.rms 1", METRICS);

        assertThat(replay(filter, "1 1.5")).isEqualTo("P.");
        filter.publishNext();
        assertThat(replay(filter, "1.5 2 2.5")).isEqualTo("P.P");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | '' | cannot publish every 0 windows; use 1 or more",
                "1 | ch0.rms | line 1: 'ch0.rms' is not a change rule",
                "1 | ch0.rms -1 | line 1: the step -1 is below 0",
                "1 | ch0.rms 5mV | line 1: the step '5mV' is not a number",
                "1 | ch1.rms 1 | no metric 'ch1.rms'; choose from Tank 2.mean, ch0.rms"
            })
    void namesTheCause(int every, String onChange, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SummaryFilter.parse(every, onChange, METRICS))
                .withMessageContaining(message);
    }
}
