package io.tsadc.cli.mqtt;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The {@code --duration} of the commands that would otherwise run until Ctrl-C. */
public final class DurationOption {
    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            converter = Seconds.class,
            description = "End after this time.")
    private Duration duration = Subscription.FOR_EVER;

    public Duration value() {
        return duration;
    }
}
