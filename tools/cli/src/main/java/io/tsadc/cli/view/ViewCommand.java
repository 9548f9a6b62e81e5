package io.tsadc.cli.view;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.DurationOption;
import io.tsadc.cli.mqtt.SubscriptionOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Serves the live page until Ctrl-C. */
@Command(
        name = "view",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "Show waveforms, spectra, trends and alarms in a browser.")
public final class ViewCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(
            names = {"--port", "--view-port"},
            paramLabel = "N",
            description = "The page's port on 127.0.0.1; 0 takes a free one. Default: ${DEFAULT-VALUE}")
    private int port = ViewServer.DEFAULT_PORT;

    @Mixin
    private SubscriptionOptions feedOptions = new SubscriptionOptions();

    @Mixin
    private DurationOption duration = new DurationOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (ViewServer server = ViewServer.start(feedOptions.broker(), feedOptions.filters(), port)) {
            PrintWriter out = spec.commandLine().getOut();
            out.println("Live view: " + server.url());
            out.flush();
            Thread.sleep(duration.value().toMillis());
        }
        return 0;
    }
}
