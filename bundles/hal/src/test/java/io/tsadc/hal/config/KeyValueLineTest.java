package io.tsadc.hal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tsadc.hal.TsadcException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyValueLineTest {
    private static String read(String text) {
        StringBuilder found = new StringBuilder();
        for (KeyValueLine line : KeyValueLine.split(text)) {
            line.read(() -> found.append(line.nextWord())
                    .append('/')
                    .append(line.values().text("a", "-"))
                    .append('/')
                    .append(line.values().number("b", 0, 0, 5000)));
        }
        return found.toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Word A = x  B=1,5 # a=y | Word/x/1.5",
                "w a=\"x # y\" b=\"1 250\" | w/x # y/1250.0",
                "w a=“x y” | w/x y/0.0",
                "w a='x y' | w/x y/0.0",
                "w a=it's b=1'250 | w/it's/1250.0",
                "w a=5\" b=\"2\" | w/5\"/2.0",
                "w a=1, 2,\"x y\", 4 b=2 | w/1,2,x y,4/2.0",
                "w a=1, b=2 | w/1/2.0",
                "w a=#1 | w/#1/0.0"
            })
    void shouldReadALineAsPeopleTypeIt(String line, String expected) {
        assertThat(read("\uFEFF# remark\r\n\r\n" + line)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "w a= | an '=' lacks its key or its value",
                "=1 | an '=' lacks its key or its value",
                "w a=1 A=2 | 'A' is given twice",
                "w c=1 | 'c' is not understood here: use a=, b=",
                "w a=\"x y | 'y' is not understood here",
                "w b=1,250 | b: '1,250' is ambiguous"
            })
    void shouldNameTheLineAndTheCause(String line, String message) {
        assertThatThrownBy(() -> read("\n" + line))
                .hasMessageStartingWith("line 2, '")
                .hasMessageContaining(message);
    }

    @Property(seed = "1", tries = 2000)
    void shouldReadOrRefuseAnyText(@ForAll long seed, @ForAll char stray) {
        Random random = new Random(seed);
        List<String> pieces = List.of("a", "b", "=", " ", ",", ", ", "\"", "'", "#", "\n", "1", ".", "" + stray);
        StringBuilder text = new StringBuilder("w a=");
        for (int i = random.nextInt(12); i > 0; i--) {
            text.append(pieces.get(random.nextInt(pieces.size())).repeat(random.nextInt(50) == 0 ? 20_000 : 1));
        }

        try {
            assertThat(read(text.toString())).startsWith("w/");
        } catch (TsadcException refusal) {
            assertThat(refusal.getMessage()).matches("(?s)(line \\d+, |\\d+ lines ).{1,400}");
        }
    }
}
