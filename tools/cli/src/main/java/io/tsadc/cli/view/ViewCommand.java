package io.tsadc.cli.view;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.DurationOption;
import io.tsadc.cli.mqtt.SubscriptionOptions;
import io.tsadc.cli.records.CffReader;
import io.tsadc.cli.records.Comtrade;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Serves the live page, or the page of one record, until Ctrl-C. */
@Command(
        name = "view",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "Show waveforms, spectra, trends, alarms and records in a browser.")
public final class ViewCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Show this .cff file from tsadc records, without a broker.")
    private @Nullable Path file;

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
        try (ViewServer server = start()) {
            PrintWriter out = spec.commandLine().getOut();
            out.println((file == null ? "Live view: " : "Record: ") + server.url());
            out.flush();
            Thread.sleep(duration.value().toMillis());
        }
        return 0;
    }

    private ViewServer start() throws IOException {
        if (file == null) {
            return ViewServer.start(feedOptions.broker(), feedOptions.filters(), port);
        }
        Comtrade record = CffReader.read(file);
        RecordJson.checkSize(record.rows().limit());
        try {
            return ViewServer.start(record, port);
        } catch (IOException taken) {
            if (spec.commandLine().getParseResult().hasMatchedOption("--port")) {
                throw taken;
            }
            // Most likely the live page has the usual port.
            return ViewServer.start(record, 0);
        }
    }
}
