package io.tsadc.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the analyzer against the values that {@code src/test/python/make_fixtures.py} recorded. */
class ScipyAgreementTest {
    private static final Properties FIXTURES = new Properties();

    @BeforeAll
    static void load() throws IOException {
        try (InputStream in = ScipyAgreementTest.class.getResourceAsStream("/scipy.properties")) {
            FIXTURES.load(in);
        }
    }

    static List<String> allCases() {
        return FIXTURES.stringPropertyNames().stream()
                .map(key -> key.substring(0, key.indexOf('/')))
                .distinct()
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("allCases")
    void statisticsAgree(String name) {
        assertClose(name, 1e-9, "min", "max", "mean", "rms", "ac.rms", "p2p", "clipped", "crest", "kurtosis");
    }

    @ParameterizedTest
    @ValueSource(strings = {"power-of-two", "even", "odd", "prime"})
    void tonesBetweenBinsAndBandsAgree(String name) {
        assertClose(name, 0.0002, "peak.hz");
        assertClose(name, 0.002, "peak.amplitude");
        assertClose(name, 0.02, "thd.percent", "band.low.rms", "band.mid.rms", "band.high.rms");
    }

    @ParameterizedTest
    @ValueSource(strings = "five-cycles")
    void aFewCyclesAreEnough(String name) {
        assertClose(name, 0.1, "peak.hz", "peak.amplitude");
        assertThat(actual(name).get("thd.percent")).isCloseTo(expected(name, "thd.percent"), within(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bearing-even", "bearing-odd"})
    void theEnvelopeAgrees(String name) {
        assertClose(name, 0.01, "envelope.hz");
        assertClose(name, 0.1, "envelope.amplitude");
    }

    @Test
    void theVelocityAgrees() {
        short[] codes = codes("motor");
        Channel oneGPerCode = new Channel(0, "a", "g", 1 / Job.RANGE.voltsPerCode(), 0);
        Job job = Job.of("v velocity channel=a", codes.length, expected("motor", "rate.hz"), oneGPerCode);

        assertThat(job.next(codes).get("v.rms")).isCloseTo(expected("motor", "velocity.rms"), withinPercentage(0.05));
    }

    private static short[] codes(String name) {
        return Windows.codes(Base64.getDecoder().decode(FIXTURES.getProperty(name + "/codes")));
    }

    private static void assertClose(String name, double percent, String... keys) {
        Map<String, Double> actual = actual(name);
        for (String key : keys) {
            assertThat(actual.get(key)).as(name + " " + key).isCloseTo(expected(name, key), withinPercentage(percent));
        }
    }

    private static Map<String, Double> actual(String name) {
        return Windows.analyze(
                codes(name),
                new CodeRange((int) expected(name, "lowest"), (int) expected(name, "highest"), 1),
                Channel.inVolts(0),
                Windows.EVERYTHING,
                expected(name, "rate.hz"));
    }

    private static double expected(String name, String key) {
        return Double.parseDouble(FIXTURES.getProperty(name + "/" + key));
    }
}
