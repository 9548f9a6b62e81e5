package io.tsadc.kura.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The system property {@code crash.seeds} runs more seeds. */
class CrashCampaignTest {
    private static final int SECONDS = 400;

    @Test
    void shouldNeverTakeBackWhatWasPublishedOrAcknowledged() {
        long cuts = 0;
        for (long seed = 0; seed < Long.getLong("crash.seeds", 2); seed++) {
            CrashCampaign campaign = new CrashCampaign(seed).run(SECONDS);
            assertThat(campaign.findings).isEmpty();
            cuts += campaign.cuts;
        }
        System.out.println("The crash campaign made " + cuts + " cuts");
    }

    @ParameterizedTest
    @CsvSource({"sync,unreadable|was published", "syncFolder,was published", "rename,unreadable|was published"})
    void shouldFailWhenAStepOfTheWriteIsTakenOut(String step, String finding) {
        LongStream.range(0, 2)
                .forEach(seed -> assertThat(new CrashCampaign(seed, step).run(SECONDS).findings)
                        .first()
                        .asString()
                        .containsPattern(finding));
    }
}
