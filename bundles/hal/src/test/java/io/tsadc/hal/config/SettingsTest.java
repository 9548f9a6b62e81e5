package io.tsadc.hal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.Channels;
import io.tsadc.hal.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @Test
    void shouldTakeAnyTypeAndDefaultWhatIsMissing() {
        Settings settings =
                new Settings(Map.of("a", " 12 ", "b", 2.0, "c", "TRUE", "d", "", "e", new Integer[] {1, 2}));

        assertThat(settings.whole("a", 0, 0, 99)).isEqualTo(12);
        assertThat(settings.whole("b", 0, 0, 99)).isEqualTo(2);
        assertThat(settings.flag("c", false)).isTrue();
        assertThat(settings.number("d", 1.5, 0, 9)).isEqualTo(1.5);
        assertThat(settings.choice("missing", Source.SIMULATOR)).isEqualTo(Source.SIMULATOR);
        assertThat(settings.unread()).containsExactly("e");
        assertThat(settings.parsed("e", List.of(), Channels::parse)).containsExactly(1, 2);
        settings.throwIfFaulty();
    }

    @Test
    void shouldNameEveryFaultAtOnce() {
        Settings settings = new Settings(Map.of("a", "1 V", "b", 2.5, "c", "yes", "d", 10, "e", "x".repeat(70_000)));
        settings.number("a", 0, 0, 9);
        settings.whole("b", 0, 0, 9);
        settings.flag("c", false);
        settings.whole("d", 0, 0, 9);
        settings.text("e", "");

        assertThatThrownBy(settings::throwIfFaulty)
                .hasMessageContainingAll(
                        "a: '1 V' is not a number",
                        "b: 2.5 is not a whole number",
                        "c: 'yes' is not a choice: use true, false",
                        "d: 10 is out of range: use 0 to 9",
                        "e: 70000 characters are too many");
    }

    @Test
    void shouldSeeNoChangeInAnotherTypeOrAnExplicitDefault() {
        List<Map<String, Object>> prints = new ArrayList<>();
        for (Map<String, ?> map :
                List.of(Map.of("n", "5"), Map.of("n", 5.0, "other", 1), Map.of("x", 1), Map.of("n", 6))) {
            Settings settings = new Settings(map);
            settings.number("n", 5, 0, 9);
            prints.add(settings.fingerprint());
        }

        assertThat(prints.subList(0, 3)).containsOnly(prints.get(0)).doesNotContain(prints.get(3));
    }

    @Test
    void shouldSeeNoChangeInAnotherSpelling() {
        List<Map<String, Object>> prints = new ArrayList<>();
        for (String text : List.of("hardware", "Hardware", "none", "", "simulator")) {
            Settings settings = new Settings(Map.of("s", text, "t", prints.isEmpty() ? "a\r\nb\rc" : "a\nb\nc"));
            settings.text("t", "");
            settings.parsed(
                    "s",
                    Optional.<Source>empty(),
                    given -> given.equals("none")
                            ? Optional.empty()
                            : Optional.of(Settings.constant(Source.class, given)));
            prints.add(settings.fingerprint());
        }

        assertThat(prints.stream().map(prints::indexOf)).containsExactly(0, 0, 2, 2, 4);
    }

    @Test
    void shouldNameBothReadingsWhereTheDecimalOneMakesNoSense() {
        Settings settings = new Settings(Map.of("samples", "1.000", "kb", "2.500", "hz", "2.500", "board", "1.000"));

        settings.whole("samples", 7, 1, 4_000_000);
        settings.number("kb", 0, 16, 9000);

        assertThat(settings.number("hz", 0, 0, 9000)).isEqualTo(2.5);
        assertThat(settings.whole("board", 0, 0, 3)).isEqualTo(1);
        assertThat(settings.faults())
                .contains("samples: '1.000' is ambiguous: write 1000 if the mark groups thousands, or 1 if it is")
                .contains("kb: 2.5 is out of range: use 16 to 9000. '2.500' is ambiguous: write 2500 if");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1250,5", "1 250.5", "1,250.50", "1.250,5", "1'250.5", "\u00A01\u202F250,5", "+1,2505e3"})
    void shouldReadANumberAsPeopleTypeIt(String text) {
        assertThat(Text.parseNumber(text)).isEqualTo(1250.5);
    }

    @Property(seed = "1")
    void shouldReadEveryNumberThatJavaPrints(@ForAll double value) {
        assertThat(Text.parseNumber(Double.toString(value))).isEqualTo(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "Infinity", "1f", "0x10", "1e999", "1 00", "1,2,3", "1kHz"})
    void shouldRefuseWhatOnlyLooksLikeANumber(String text) {
        assertThatThrownBy(() -> Text.parseNumber(text)).hasMessageContaining("not a number");
    }
}
