package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.devhost.Broker;
import io.tsadc.devhost.CloudSettings;
import io.tsadc.devhost.DeploymentPackage;
import io.tsadc.devhost.DevHost;
import io.tsadc.integration.Heard;
import io.tsadc.integration.Inbox;
import io.tsadc.integration.Patience;
import io.tsadc.integration.Remote;
import io.tsadc.testing.Needs;
import io.tsadc.wire.ComponentConfig;
import io.tsadc.wire.Encoding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Power and vibration, from the simulator's inputs to a subscriber. The recordings are COMTRADE samples of Drew Silcock
 * and of Esticonv, and bearing records of the IMS center in Cincinnati. Their expected values come from NumPy.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MeasurementsIT {
    private static final String THREE_PHASES = "p power voltage=0,1,2 current=3,4,5";
    private static final double CODES_A_VOLT = 32_768 / 5.0;

    private Broker broker;
    private DevHost host;
    private Remote remote;
    private Inbox inbox;
    private String job;

    @BeforeAll
    void startGateway() throws Exception {
        broker = Broker.start(0);
        var cloud = new CloudSettings(broker.url(), Encoding.JSON);
        host = DevHost.start(DeploymentPackage.built(), cloud);
        remote = new Remote(broker.url(), cloud.gateway());
        inbox = remote.inbox();
    }

    @AfterAll
    void stopGateway() throws Exception {
        remote.close();
        host.close();
        broker.close();
    }

    @Test
    void shouldMeterARealFeederAndNameItsReversedVoltage(@TempDir Path folder) throws IOException {
        // The same samples at four times the rate, which saves four seconds.
        Path faster = new Recording("feeder-3ph.wav").copyFaster(4, folder.resolve("copy.wav"));
        start("feeder", replay(faster), 6400, 8000, table(0.04719, 0.24415), THREE_PHASES + " hz=200");

        Heard all = summaries(1).get(0);

        double[][] expected = {{468.468, 38.623, -5543}, {460.316, 38.893, 3649}, {474.389, 42.709, -5045}};
        for (int phase = 0; phase < 3; phase++) {
            String line = "p.l" + (phase + 1);
            assertThat(all.number(line + ".v")).isCloseTo(expected[phase][0], withinPercentage(0.1));
            assertThat(all.number(line + ".a")).isCloseTo(expected[phase][1], withinPercentage(0.1));
            assertThat(all.number(line + ".w")).isCloseTo(expected[phase][2], withinPercentage(0.1));
        }
        inbox.first(job, "status", status -> status.text("warnings").contains("voltage of l2 (ch1) looks reversed"));
    }

    @Test
    void shouldTimeTheEventsOfARealFault() {
        String signals = replay(Needs.recording("line-fault.wav"));
        start("fault", signals, 800, 160, table(40.283, 1.953), THREE_PHASES + " nominal=190530");

        // The line stays dead, so the dip and the interruption are sent when the run ends.
        List<Heard> windows = summaries(8);
        stop();

        Map.of("dip", 384, "swell", 800, "interruption", 904).forEach((name, sample) -> {
            Heard event = inbox.first(job, "event", one -> one.has("event", name));
            double seconds = (event.whole("time.us") - windows.get(0).whole("start.us")) / 1e6;
            assertThat(seconds).as(name).isCloseTo(sample / 800.0, within(0.01));
            assertThat(event.text("measurement")).isEqualTo("p");
        });
        assertThat(windows.get(7).number("p.valid")).isZero();
        assertThat(windows.get(7).payload().metrics()).containsKey("p.l1.v").doesNotContainKey("p.hz");
    }

    @Test
    void shouldMeterTheChannelsFarthestApartAtEachFrequency() {
        // Three supplies at once: each voltage on one of the first channels, and its current on one of the last.
        double[] hz = {47, 50.02, 63};
        StringBuilder signals = new StringBuilder();
        StringBuilder lines = new StringBuilder();
        for (int n = 0; n < hz.length; n++) {
            signals.append(sine(n, hz[n], 3, 0) + sine(n, 5 * hz[n], 0.15, 0));
            signals.append(sine(15 - n, hz[n], 2, -60) + sine(15 - n, 3 * hz[n], 0.5, 0));
            lines.append("p" + n + " power voltage=" + n + " current=" + (15 - n) + "\n");
        }
        start("sweep", signals.toString(), 2000, 400, "", lines.toString());

        for (Heard window : summaries(4)) {
            for (int n = 0; n < hz.length; n++) {
                String p = "p" + n;
                assertThat(window.number(p + ".hz")).isCloseTo(hz[n], within(0.005));
                assertThat(window.number(p + ".l1.v")).isCloseTo(Math.sqrt(9.0225 / 2), withinPercentage(0.03));
                assertThat(window.number(p + ".l1.a")).isCloseTo(Math.sqrt(4.25 / 2), withinPercentage(0.03));
                assertThat(window.number(p + ".w")).isCloseTo(1.5, withinPercentage(0.1));
            }
        }
    }

    @Test
    void shouldMeterEachWiringAndNameSwappedLeads() {
        // Voltages to neutral are on 0 to 2, between phases on 3 to 5, and of split legs on 0 and 6.
        StringBuilder signals = new StringBuilder(distorted(6, -1, 0, 0.04));
        double[] size = {0.5, 1.2, 0.8};
        double[] lag = {10, 55, 30};
        double[] watts = new double[3];
        for (int n = 0; n < 3; n++) {
            int next = (n + 1) % 3;
            signals.append(distorted(n, 1, -120 * n, 0.04));
            signals.append(distorted(3 + n, 1, -120 * n, 0.04) + distorted(3 + n, -1, -120 * next, 0.04));
            // Loads to neutral take their currents through 13 to 15, and loads between phases through 10 to 12.
            signals.append(distorted(13 + n, size[n], -120 * n - lag[n], 0.2));
            signals.append(distorted(10 + n, size[n], 30 - 120 * n - lag[n], 0.2));
            signals.append(distorted(10 + next, -size[n], 30 - 120 * n - lag[n], 0.2));
            watts[n] = size[n] / 2 * (cos(lag[n]) + 0.04 * 0.2 * cos(5 * lag[n]));
        }
        signals.append(distorted(9, -size[1], -lag[1], 0.2));
        // Between two phases, the fundamental is ahead by 30 degrees and the fifth harmonic behind by as much.
        double delta = IntStream.range(0, 3)
                .mapToDouble(n -> Math.sqrt(3) * size[n] / 2 * (cos(lag[n]) - 0.04 * 0.2 * cos(5 * lag[n])))
                .sum();
        List<Map.Entry<String, Double>> wirings = List.of(
                Map.entry("voltage=0,1,2 current=13,14,15", watts[0] + watts[1] + watts[2]),
                Map.entry("wiring=delta voltage=3,4 current=10,12", delta),
                Map.entry("wiring=delta voltage=3,4 current=10,11,12", delta),
                Map.entry("wiring=delta voltage=3,4,5 current=10,12", delta),
                Map.entry("wiring=delta voltage=3,4,5 current=10,11,12", delta),
                Map.entry("wiring=split voltage=0 current=13", 2 * watts[0]),
                Map.entry("wiring=split voltage=0,6 current=13", 2 * watts[0]),
                Map.entry("wiring=split voltage=0 current=13,9", watts[0] + watts[1]),
                Map.entry("wiring=split voltage=0,6 current=13,9", watts[0] + watts[1]));
        String lines = IntStream.range(0, wirings.size())
                .mapToObj(n -> "p" + n + " power coupling=ac " + wirings.get(n).getKey() + "\n")
                .collect(Collectors.joining());
        String table = IntStream.range(9, 16)
                .mapToObj(n -> n + ",A,1")
                .collect(Collectors.joining("\n", "channel,unit,scale\n", ""));
        start(
                "wirings",
                signals.toString(),
                2000,
                400,
                table,
                lines
                        + "star power voltage=0,1,2 current=14,13,15\n"
                        + "delta power wiring=delta voltage=3,4 current=12,10");

        for (Heard window : summaries(4)) {
            for (int n = 0; n < wirings.size(); n++) {
                assertThat(window.number("p" + n + ".w"))
                        .as(wirings.get(n).getKey())
                        .isCloseTo(wirings.get(n).getValue(), withinPercentage(0.1));
            }
        }
        Heard status =
                inbox.first(job, "status", one -> one.text("warnings").matches("(?s).*delta: (two|the) current.*"));
        assertThat(status.text("warnings"))
                .containsPattern("star: (two|the) current")
                .doesNotContainPattern("p\\d: (?!the energy)");
    }

    @Test
    void shouldGiveTheVelocityAndTellTheRacesApartAtThreeSpeeds() {
        // Each speed has four channels: a tachometer, a sound bearing, a flawed outer race and a flawed inner race.
        double[] hz = {16.3, 24.7, 49.1};
        StringBuilder signals = new StringBuilder();
        StringBuilder lines = new StringBuilder();
        for (int n = 0; n < hz.length; n++) {
            int first = 4 * n;
            signals.append("1:" + first + " square volts=1 noise=0.02 hz=" + hz[n] + "\n");
            signals.append(sine(first + 1, hz[n], 0.05, 0) + sine(first + 1, 310, 0.2, 0));
            signals.append(sine(first + 2, hz[n], 3, 0) + impacts(first + 2, 3.572 * hz[n]));
            signals.append(sine(first + 3, hz[n], 3, 0) + impacts(first + 3, 5.428 * hz[n]));
            String bearing = " speed=s" + n + " band=1400-3000 balls=9 ball=7.9375 pitch=38.5\n";
            lines.append("s" + n + " speed channel=" + first + "\n");
            lines.append("v" + n + " velocity channel=" + (first + 1) + "\n");
            lines.append("o" + n + " bearing channel=" + (first + 2) + bearing);
            lines.append("i" + n + " bearing channel=" + (first + 3) + bearing);
        }
        start("motors", signals.toString(), 8000, 8000, "channel,unit\n1,g\n5,g\n9,g", lines.toString());

        Heard window = summaries(1).get(0);

        for (int n = 0; n < hz.length; n++) {
            double mmPerS = 9806.65 / (2 * Math.PI) * Math.hypot(0.05 / hz[n], 0.2 / 310) / Math.sqrt(2);
            assertThat(window.number("s" + n + ".rpm")).isCloseTo(60 * hz[n], withinPercentage(0.05));
            assertThat(window.number("v" + n + ".rms")).isCloseTo(mmPerS, withinPercentage(0.2));
            assertThat(window.number("o" + n + ".outer")).isGreaterThan(10 * window.number("o" + n + ".inner"));
            assertThat(window.number("i" + n + ".inner")).isGreaterThan(10 * window.number("i" + n + ".outer"));
        }
    }

    @Test
    void shouldNameTheOuterRaceOfARealBearingAndNoSoundOne() {
        List<String> records = List.of("sound", "outer-early", "outer-clear", "stopped");
        double[][] scores = {{2.4, 2.1}, {5.7, 1.8}, {9.2, 1.6}};
        for (int n = 0; n < records.size(); n++) {
            String name = records.get(n);
            Path file = Needs.recording("ims-" + name + ".wav");
            String lines = forFourChannels("b# bearing channel=# speed=2000 outer=7.0921 inner=8.9079");
            // Each record is a single window, so one window has to raise the alarm.
            String alarms = forFourChannels("outer#: b#.outer.score above 3.5; inner#: b#.inner.score above 3.5");
            Map<String, Object> settings = new HashMap<>(Map.of("channels", "0-3", "rate.hz", 20_480.0));
            settings.putAll(Map.of("samples", 20_480, "measurements", lines, "alarms", alarms));
            settings.put("channel.table", "channel,unit\n" + forFourChannels("#,g"));
            start(name, forFourChannels("1:# wav channel=# file=@").replace("@", "\"" + file + "\""), settings);

            Heard window = summaries(1).get(0);

            assertThat(window.whole("alarms.active")).as(name).isEqualTo(name.startsWith("outer") ? 1 : 0);
            if (n < scores.length) {
                assertThat(window.number("b0.outer.score")).isCloseTo(scores[n][0], withinPercentage(5));
                assertThat(window.number("b0.inner.score")).isCloseTo(scores[n][1], withinPercentage(5));
            } else {
                assertThat(window.payload().metrics().keySet()).noneMatch(metric -> metric.endsWith(".score"));
            }
        }
        inbox.first("outer-early", "event", event -> event.has("alarm", "outer0"));
    }

    private static String forFourChannels(String line) {
        return IntStream.range(0, 4)
                .mapToObj(channel -> line.replace("#", String.valueOf(channel)))
                .collect(Collectors.joining("\n"));
    }

    private static String sine(int channel, double hz, double volts, double degrees) {
        return "1:" + channel + " sine hz=" + hz + " volts=" + volts + " phase=" + degrees + "\n";
    }

    /** Mains with a fifth harmonic of that share, which keeps its place in the wave. */
    private static String distorted(int channel, double volts, double degrees, double share) {
        double turn = volts < 0 ? 180 : 0;
        return sine(channel, 49.9, Math.abs(volts), degrees + turn)
                + sine(channel, 5 * 49.9, share * Math.abs(volts), (5 * degrees + turn) % 360);
    }

    private static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }

    private static String impacts(int channel, double hz) {
        return "1:" + channel + " impacts ring=2200 decay=0.001 volts=0.3 noise=0.005 hz=" + hz + "\n";
    }

    private static String replay(Path file) {
        return IntStream.range(0, 6)
                .mapToObj(channel -> "1:" + channel + " wav file=\"" + file + "\" channel=" + channel)
                .collect(Collectors.joining("\n"));
    }

    private static String table(double voltsPerCode, double amperesPerCode) {
        return IntStream.range(0, 6)
                .mapToObj(channel -> channel < 3
                        ? channel + ",V," + voltsPerCode * CODES_A_VOLT
                        : channel + ",A," + amperesPerCode * CODES_A_VOLT)
                .collect(Collectors.joining("\n", "channel,unit,scale\n", ""));
    }

    /** Streams all channels of an ADC16 that has just been given these signals. */
    private void start(String name, String signals, double rateHz, int samples, String table, String measurements) {
        Map<String, Object> settings = new HashMap<>(Map.of("channels", "0-15", "rate.hz", rateHz, "samples", samples));
        settings.putAll(Map.of("channel.table", table, "measurements", measurements));
        start(name, signals, settings);
    }

    private void start(String name, String signals, Map<String, Object> own) {
        stop();
        // So that the job cannot meet the former signals.
        simulate(Map.of("enabled", false), "none");
        simulate(Map.of("enabled", true, "signals", signals), "simulator");
        Map<String, Object> settings = new HashMap<>(Map.of("board", 1, "range", "55S", "mode", "continuous"));
        settings.putAll(own);
        job = name;
        host.configurations().apply(ComponentConfig.ofFactory("io.tsadc.Capture", job, settings));
    }

    private void simulate(Map<String, Object> settings, String source) {
        host.configurations().apply(new ComponentConfig(Loan.SIMULATOR, settings));
        Patience.until(
                () -> remote.ask("GET boards").get("source").getAsString().equals(source),
                () -> "the source is not " + source + " in " + remote.ask("GET boards"));
    }

    private void stop() {
        if (job != null) {
            host.configurations().apply(new ComponentConfig(job, Map.of("enabled", false)));
            inbox.status(job, "stopped");
        }
    }

    private List<Heard> summaries(int count) {
        return inbox.first(count, Patience.USUAL, job, "summary", any -> true);
    }
}
