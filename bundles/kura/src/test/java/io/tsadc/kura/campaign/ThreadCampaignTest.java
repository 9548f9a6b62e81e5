package io.tsadc.kura.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.tsadc.kura.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs seed 1. {@code -Dcampaign.thread.seeds=20} runs that many. The threads' timing differs from run to run. */
class ThreadCampaignTest {
    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("campaign.thread.seeds", 1));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void shouldComeThroughRacesAndAFullHeap(long seed, @TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process process = Jvm.of(ThreadCampaign.class, Long.toString(seed), folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = process.waitFor(5, TimeUnit.MINUTES);
            assertThat(ended ? process.exitValue() : -1)
                    .as(Files.readString(log))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
