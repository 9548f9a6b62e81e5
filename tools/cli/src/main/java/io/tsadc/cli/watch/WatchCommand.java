package io.tsadc.cli.watch;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.EndOptions;
import io.tsadc.cli.mqtt.PrintingListener;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.SubscriptionOptions;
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
    private SubscriptionOptions feedOptions = new SubscriptionOptions();

    @Option(names = "--json", description = "Print each message as one line of JSON.")
    private boolean json;

    @Mixin
    private EndOptions end = new EndOptions();

    /** Prints a broker's telemetry as a table until the result is closed. Returns once it is subscribed. */
    public static Subscription printTable(BrokerAddress broker, List<String> filters, PrintWriter out, PrintWriter err)
            throws IOException {
        return Subscription.open(broker, filters, new Printer(new Table(), Long.MAX_VALUE, out, err));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = spec.commandLine();
        PrintingListener printer =
                new Printer(json ? new JsonLines() : new Table(), end.count(), command.getOut(), command.getErr());
        Subscription.open(feedOptions.broker(), feedOptions.filters(), printer)
                .runFor(end.duration(), printer::printTotals);
        return 0;
    }
}
