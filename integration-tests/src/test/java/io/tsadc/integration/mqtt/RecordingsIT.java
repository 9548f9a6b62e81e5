package io.tsadc.integration.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.integration.Heard;
import io.tsadc.integration.Patience;
import io.tsadc.testing.Needs;
import io.tsadc.wire.ComponentConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Real recordings, from the simulator's input to a subscriber: mains from the ENF-WHU dataset (Hua and others, Wuhan
 * University), and record 100 of the MIT-BIH Arrhythmia Database (Moody and Mark; PhysioNet) with its reference beats.
 *
 * <p>They last five minutes each. So we replay a copy whose header states {@link #SPEED} times the rate: the samples
 * are the same, and every frequency is that many times as high. {@code -Dtsadc.replay.speed=1} gives the true rate.
 */
class RecordingsIT {
    private static final int SPEED = Integer.getInteger("tsadc.replay.speed", 40);
    private static final Duration WHOLE_RECORDING = Patience.USUAL.plusSeconds(300 / SPEED);

    @TempDir
    Path folder;

    static List<Site> sites() {
        return Site.orNamedGateway(Site.DEV_HOST_JSON, Site.DEV_HOST_PROTOBUF);
    }

    @ParameterizedTest
    @MethodSource("sites")
    void shouldMeasureTheMainsAndDeliverItBitForBit(Site site) throws Exception {
        site.requireOurFiles();
        var mains = new Recording("mains-50hz.wav");
        String job = "tsadc-test-mains";
        int samples = 4096;
        try (var gateway = new Loan(site, folder)) {
            Heard running = replay(
                    gateway,
                    mains,
                    job,
                    Map.of(
                            "mode",
                            "continuous",
                            "samples",
                            samples,
                            "spectrum",
                            true,
                            "bands",
                            "third " + 149 * SPEED + "-" + 151 * SPEED,
                            "waveform",
                            "always",
                            "waveform.piece.bytes",
                            3000));

            List<Heard> windows = gateway.inbox()
                    .first(26, WHOLE_RECORDING, job, "summary", one -> one.run().equals(running.run()));

            for (int i = 0; i < windows.size(); i++) {
                Heard window = windows.get(i);
                assertThat(window.number("rate.hz")).isEqualTo(400.0 * SPEED);
                assertThat(window.number("ch0.peak.hz") / SPEED).isBetween(49.97, 50.03);
                assertThat(window.number("ch0.ac.rms")).isCloseTo(0.2035, withinPercentage(0.5));
                assertThat(Waveforms.of(window, 0, gateway.inbox()))
                        .as("window %d", i)
                        .isEqualTo(mains.codes((long) i * samples, samples));
            }
            Heard first = windows.get(0);
            double thirdVolts = Math.sqrt(2) * first.number("ch0.band.third.rms");
            assertThat(100 * thirdVolts / first.number("ch0.peak.amplitude")).isCloseTo(1.2, within(0.05));
        }
    }

    @ParameterizedTest
    @MethodSource("sites")
    void shouldTriggerOnceForEachHeartbeat(Site site) throws Exception {
        site.requireOurFiles();
        var ecg = new Recording("ecg-mitdb-100.wav");
        List<Long> beats = Files.readAllLines(Needs.recording("ecg-mitdb-100-beats.csv")).stream()
                .skip(1)
                .map(line -> Long.valueOf(line.substring(0, line.indexOf(','))))
                .toList();
        String job = "tsadc-test-ecg";
        try (var gateway = new Loan(site, folder)) {
            // The recording has 200 counts a millivolt, and 32768 counts are replayed as 5 V.
            replay(
                    gateway,
                    ecg,
                    job,
                    Map.of(
                            "mode",
                            "triggered",
                            "samples",
                            72,
                            "channel.table",
                            "channel,name,unit,scale,offset\n0,mlii,mV,32.768,0",
                            "trigger.level",
                            0.4,
                            "trigger.hysteresis",
                            0.1,
                            "trigger.pre.samples",
                            18));

            // The replay loops, so its first trigger in the second round shows that no other is still to come.
            Predicate<Heard> firstRound = summary -> summary.whole("trigger.index") < ecg.frames();
            gateway.inbox().first(1, WHOLE_RECORDING, job, "summary", firstRound.negate());
            List<Heard> triggers = gateway.inbox().all(job, "summary", firstRound);

            assertThat(triggers).hasSize(371).hasSameSizeAs(beats);
            for (int i = 0; i < beats.size(); i++) {
                // An R wave passes the level within 9 samples, or 25 ms, before its annotated peak.
                assertThat(triggers.get(i).whole("trigger.index")).isBetween(beats.get(i) - 9, beats.get(i));
                assertThat(triggers.get(i).number("mlii.max")).isGreaterThan(0.6);
            }
        }
    }

    private Heard replay(Loan gateway, Recording recording, String job, Map<String, Object> settings) throws Exception {
        Path copy = recording.copyFaster(SPEED, folder.resolve("copy.wav"));
        // So that the job cannot meet the gateway's former simulator.
        gateway.change(new ComponentConfig(Loan.SIMULATOR, Map.of("enabled", false)));
        gateway.awaitGateway("source", "none");
        gateway.change(Loan.simulator("3:0 wav file=" + copy + " channel=0 fullscale=5 loop=true"));
        Map<String, Object> all = new HashMap<>(settings);
        all.put("rate.hz", (double) recording.rateHz() * SPEED);
        return gateway.start(job, all);
    }
}
