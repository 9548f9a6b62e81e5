package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that end a client which would otherwise run until Ctrl-C. */
public final class EndOptions {
    @Option(
            names = "--count",
            paramLabel = "N",
            description = "End after this many messages (watch) or waveforms (export).")
    private long count = Long.MAX_VALUE;

    @Mixin
    private DurationOption duration = new DurationOption();

    public long count() throws IOException {
        if (count < 1) {
            throw new IOException("--count is " + count + "; it must be 1 or more");
        }
        return count;
    }

    public Duration duration() {
        return duration.value();
    }
}
