package io.tsadc.kura.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In Berlin, 02:00 becomes 03:00 at 01:00 UTC on 29 March 2026, and 03:00 becomes 02:00 at 01:00 UTC on 25 October. */
class CronTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 30 6 * * ?      | 03-28T00:00 | 03-28T05:30 03-29T04:30 03-30T04:30",
                "0 30 2 * * ?      | 03-28T00:00 | 03-28T01:30 03-29T01:00 03-30T00:30",
                "0 0,30 2-3 * * ?  | 03-29T00:00 | 03-29T01:00 03-29T01:30 03-30T00:00",
                "0 30 2 * * ?      | 10-24T00:00 | 10-24T00:30 10-25T00:30 10-26T01:30",
                "0 0 3 * * ?       | 10-24T12:00 | 10-25T02:00 10-26T02:00",
                "0 0/30 * * * ?    | 03-29T00:10 | 03-29T00:30 03-29T01:00 03-29T01:30",
                "0 20 * * * ?      | 03-29T00:10 | 03-29T00:20 03-29T01:20 03-29T02:20",
                "0 0/30 * * * ?    | 10-25T00:10 | 10-25T00:30 10-25T01:00 10-25T01:30 10-25T02:00",
                "0 0 12 1 1,7 ?    | 01-01T00:00 | 01-01T11:00 07-01T10:00",
                "0 0 12 ? * 6L     | 01-01T00:00 | 01-30T11:00 02-27T11:00",
                "0 0 12 ? * mon#2  | 01-01T00:00 | 01-12T11:00 02-09T11:00"
            })
    void shouldRunAtTheRightTimesInUtc(String expression, String from, String times) {
        Cron cron = new Cron(expression, BERLIN);
        Instant time = Instant.parse("2026-" + from + ":00Z");
        for (String expected : times.split(" ", -1)) {
            time = cron.after(time).orElseThrow();
            assertThat(time).isEqualTo("2026-" + expected + ":00Z");
        }
    }

    @Property(seed = "1", tries = 3000)
    void shouldMoveForwardOrBeRefused(@ForAll long seed) {
        String[] parts = "* ? 0 1 2 31 59 1-5 5-1 0/0 */7 L L-30 L-30W 31W LW 2#5 1,L - / , x 2027".split(" ", -1);
        Random random = new Random(seed);
        String[] fields = {"0", "0", "*", "?", "*", "?", "*"};
        fields[random.nextBoolean() ? 3 : 5] = parts[random.nextInt(parts.length)];
        fields[random.nextInt(7)] = parts[random.nextInt(parts.length)];
        Instant now = Instant.parse("2026-01-01T00:00:00Z").plusSeconds(random.nextInt(40_000_000));
        try {
            assertThat(new Cron(String.join(" ", fields), BERLIN).after(now).orElse(Instant.MAX))
                    .isAfter(now);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageContaining("is not a Quartz expression");
        }
    }
}
