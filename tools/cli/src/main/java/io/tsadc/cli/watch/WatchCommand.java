package io.tsadc.cli.watch;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.Broker;
import io.tsadc.cli.mqtt.EndOptions;
import io.tsadc.cli.mqtt.Feed;
import io.tsadc.cli.mqtt.FeedOptions;
import io.tsadc.cli.mqtt.PrintingListener;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the telemetry of any number of gateways. */
@Command(
        name = "watch",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "Print telemetry as it arrives, as a table or as JSON Lines.")
public final class WatchCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private FeedOptions feedOptions = new FeedOptions();

    @Option(names = "--json", description = "Print each message as one line of JSON.")
    private boolean json;

    @Mixin
    private EndOptions end = new EndOptions();

    /** Prints a broker's telemetry as a table until the result is closed. Returns once it is subscribed. */
    public static Feed printTable(Broker broker, List<String> filters, PrintWriter out, PrintWriter err)
            throws IOException {
        return Feed.open(broker, filters, new Printer(new Table(), Long.MAX_VALUE, out, err));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = spec.commandLine();
        PrintingListener printer =
                new Printer(json ? new JsonLines() : new Table(), end.count(), command.getOut(), command.getErr());
        Feed.open(feedOptions.broker(), feedOptions.filters(), printer).runFor(end.duration(), printer::printTotals);
        return 0;
    }
}
