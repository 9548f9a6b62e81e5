package io.tsadc.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicLevelTest {
    @ParameterizedTest
    @CsvSource({
        "io.tsadc.Capture-1_a, io.tsadc.Capture-1_a",
        "Kühler温度, Kühler温度",
        "a+b#c/d$e\\f g, a%2Bb%23c%2Fd%24e%5Cf%20g",
        "a%2Bb, a%252Bb",
        "a\u00a0b, a%u00A0b",
        "'', %"
    })
    void shouldEscapeOnlyWhatIsUnsafe(String name, String level) {
        assertThat(TopicLevel.of(name)).isEqualTo(level);
    }

    @Property(seed = "3")
    void shouldGiveSafeAndDistinctLevels(@ForAll String start, @ForAll char one, @ForAll char other) {
        String level = TopicLevel.of(start + one);
        assertThat(level).matches("[^+#/$\\\\\\p{Z}\\p{C}]+");
        assertThat(level.getBytes(UTF_8).length).isLessThanOrEqualTo(128);
        assertThat(level.equals(TopicLevel.of(start + other))).isEqualTo(one == other);
    }
}
