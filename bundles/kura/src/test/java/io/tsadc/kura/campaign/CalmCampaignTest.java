package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Kinds;
import io.tsadc.kura.Rig;
import io.tsadc.kura.run.CaptureRequest;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The two things that the campaign's dense strikes cannot show: upsets that cost nothing, and faults that last. {@code
 * -Dcampaign.minutes=600} lets them last longer.
 */
class CalmCampaignTest {
    private static final double SECONDS = 60 * Long.getLong("campaign.minutes", 3);

    private final Rig rig = new Rig();
    private final WallSteps steps = new WallSteps(rig.clock);

    static LongStream seeds() {
        return FaultCampaignTest.seeds().filter(seed -> seed % 25 == 1);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void shouldStayHealthyThroughUpsetsThatCostNothing(long seed) {
        Random random = new Random(seed);
        FalseAlarmMonitor monitor = new FalseAlarmMonitor(rig);
        List<String> jobs = List.of("a", "b", "c", "d", "stream");
        jobs.subList(0, 4)
                .forEach(job -> rig.configure(job, "rate.hz=10|interval.ms=60000|samples=" + (5 + random.nextInt(60))));
        rig.configure("stream", "board=1|mode=continuous|rate.hz=20|samples=20");
        while (rig.clock.nanos() < 200e9) {
            rig.run(1 + random.nextDouble() * 8);
            String job = jobs.get(random.nextInt(jobs.size()));
            switch (random.nextInt(5)) {
                case 0 -> rig.faults.hold("tsadc-job-" + job, random.nextDouble() * 1.5);
                case 1 -> rig.faults.hold("tsadc-publish-" + job, random.nextDouble() * 1.5);
                case 2 -> rig.gateway.job("stream").orElseThrow().request(CaptureRequest.WITH_WAVEFORM);
                case 3 -> steps.step(random.nextInt() * 1000L);
                default -> {
                    rig.out.failure = new KuraStoreException("absent");
                    rig.run(random.nextDouble() * 1.5);
                    rig.out.failure = null;
                }
            }
        }

        assertThat(monitor.findings()).isEmpty();
        jobs.forEach(job -> assertThat(rig.out.health(job)).as(job).containsExactly(true));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wrong clock", "overruns", "loose board", "measurement", "store", "connection", "thread"})
    void shouldKeepThePaceThroughAFaultThatKeepsComingBack(String fault) {
        Random random = new Random(fault.hashCode());
        PaceMonitor pace = new PaceMonitor(rig, steps);
        boolean[] throwing = {false};
        rig.gateway.addMeasurementKind("k", Kinds.taking(() -> {
            if (throwing[0]) {
                throw new IllegalStateException("at " + rig.clock.nanos());
            }
        }));
        String measured = "|measurements=m k|alarms=ch0.mean < 9";
        rig.configure("stream", "board=1|channels=0,15|mode=continuous|rate.hz=100|samples=100" + measured);
        rig.configure("captures", "channels=0,23|rate.hz=100|samples=40|interval.ms=3000" + measured);

        while (rig.clock.nanos() < SECONDS * 1e9) {
            double seconds = 0.5 + random.nextDouble() * random.nextDouble() * 20;
            switch (fault) {
                case "wrong clock" -> rig.simulator.addFaults("1 clock ppm=30000");
                case "overruns" -> rig.simulator.addFaults("stall for=" + seconds / 5);
                case "loose board" -> rig.simulator.addFaults(random.nextInt(2) + " vanish for=" + seconds);
                case "measurement" -> throwing[0] = true;
                case "store" -> rig.out.failure = new KuraStoreCapacityReachedException("full");
                case "connection" -> rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionLost);
                default -> rig.faults.hold("tsadc-job-stream", seconds);
            }
            rig.run(seconds);
            rig.simulator.addFaults("1 clock ppm=0");
            throwing[0] = false;
            rig.out.failure = null;
            rig.out.connectionListeners.forEach(CloudConnectionListener::onConnectionEstablished);
            rig.run(random.nextDouble() * random.nextDouble() * 40);
        }
        rig.run(90);

        assertThat(pace.findings(List.of("stream", "captures"))).isEmpty();
        assertThat(rig.out.health("stream")).contains(false).endsWith(true);
        assertThat(rig.out.health("captures")).endsWith(true);
    }
}
