package io.tsadc.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelsTest {
    @Test
    void shouldKeepTheOrderAndAllowSpaces() {
        assertThat(Channels.parse(" 5, 0 - 2 9\u20137 ")).containsExactly(5, 0, 1, 2, 9, 8, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-1", "1-", "1,", "a", "1.5", "0-3,2", "24", "0-999999999", "99999999999"})
    void shouldRefuseWithARemedy(String text) {
        assertThatThrownBy(() -> Channels.parse(text))
                .isInstanceOf(TsadcException.class)
                .hasMessageMatching(".*: (use|name) .*");
    }

    @Property(seed = "1")
    void shouldReadBackAnyListThatItPrints(@ForAll @Size(min = 1, max = 12) Set<@IntRange(max = 23) Integer> channels) {
        assertThat(Channels.parse(channels.toString().replaceAll("[\\[\\]]", "")))
                .containsExactlyElementsOf(channels);
    }

    @Property(seed = "2")
    void shouldGiveValidChannelsOrOneLine(@ForAll @Chars({'0', '1', '2', '9', '-', ',', ' ', '\n'}) String text) {
        try {
            assertThat(Channels.parse(text))
                    .isNotEmpty()
                    .doesNotHaveDuplicates()
                    .allMatch(c -> c >= 0 && c < 24);
        } catch (TsadcException e) {
            assertThat(e.getMessage()).hasLineCount(1);
        }
    }
}
