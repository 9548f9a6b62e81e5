package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tsadc.kura.Ledger;
import io.tsadc.kura.Rig;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Window;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs seeds 1 to 25. {@code -Dcampaign.seeds=1-5000} runs more, and {@code -Dcampaign.seeds=17} replays one. */
class FaultCampaignTest {
    static LongStream seeds() {
        String[] ends = System.getProperty("campaign.seeds", "1-25").split("-", 2);
        return LongStream.rangeClosed(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1]));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void shouldGiveNoWrongSampleLoseNothingSilentlyAndRecover(long seed) {
        Campaign campaign = new Campaign(seed);
        Rig rig = campaign.rig;
        campaign.strike(60);

        int before = rig.out.received.size();
        rig.gateway.job("manual2").orElseThrow().request(CaptureRequest.SUMMARY);
        rig.run(6);
        assertThat(rig.out.received.subList(before, rig.out.received.size()))
                .filteredOn(one -> one.header().kind() == Kind.SUMMARY)
                .extracting(one -> one.header().job())
                .as("jobs that recovered")
                .containsAll(Campaign.JOBS.keySet());

        campaign.checkRecords(before);

        campaign.stop();
        assertThat(rig.clock.workerNames()).isEmpty();
        assertThat(rig.engine.freeBytes()).isEqualTo(64 << 20);
        assertThat(campaign.monitor.findings).isEmpty();
        assertThat(campaign.falseAlarms.findings()).isEmpty();
        assertThat(campaign.pace.findings(Campaign.JOBS.keySet())).isEmpty();
        assertThat(Ledger.findings(rig.out.received)).isEmpty();
        for (String job : Campaign.JOBS.keySet()) {
            rig.out.waveforms(job).forEach(campaign::checkSamples);
            assertThat(rig.out.statuses(job))
                    .noneMatch(status -> status.detail().contains("unexpected"));
        }
        checkPace(rig.out.of("stream0", Kind.SUMMARY), campaign.steps);
        checkPace(rig.out.of("stream3", Kind.SUMMARY), campaign.steps);
        checkPace(rig.out.of("filtered3", Kind.SUMMARY), campaign.steps);
    }

    /** Between two summaries of a run each index is in a window or counted as lost, and keeps pace with time. */
    private static void checkPace(List<Telemetry> summaries, WallSteps steps) {
        for (int i = 1; i < summaries.size(); i++) {
            if (summaries
                    .get(i)
                    .header()
                    .run()
                    .equals(summaries.get(i - 1).header().run())) {
                Summary earlier = (Summary) summaries.get(i - 1).content();
                Summary later = (Summary) summaries.get(i).content();
                Window window = later.window();
                long frames = window.firstIndex() - earlier.window().firstIndex();
                long windows = window.number() - earlier.window().number();
                double seconds = steps.trueSeconds(window.startUs())
                        - steps.trueSeconds(earlier.window().startUs());
                assertThat(frames).as("%s", window).isEqualTo(windows * window.samples() + lost(later) - lost(earlier));
                assertThat(seconds * window.rateHz())
                        .as("%s", window)
                        .isCloseTo(frames, within(lost(later) == lost(earlier) ? 1.5 : 6));
            }
        }
    }

    private static long lost(Summary summary) {
        return summary.losses().boardFrames() + summary.losses().hostFrames();
    }
}
