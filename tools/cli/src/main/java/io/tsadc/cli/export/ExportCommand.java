package io.tsadc.cli.export;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.BrokerAddress;
import io.tsadc.cli.mqtt.EndOptions;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.mqtt.SubscriptionOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Saves the telemetry of any number of gateways. */
@Command(
        name = "export",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "Save each complete waveform as a file, and log summaries and events as CSV.")
public final class ExportCommand implements Callable<Integer> {
    private enum DecimalMark {
        POINT,
        COMMA,
        LOCAL
    }

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder, which is made if needed.")
    @SuppressWarnings("NullAway.Init")
    private Path out;

    @Option(names = "--format", paramLabel = "csv|wav", description = "The waveforms' format. Default: csv")
    private FileFormat format = FileFormat.CSV;

    @Option(
            names = "--excel",
            paramLabel = "point|comma|local",
            arity = "0..1",
            fallbackValue = "local",
            description = "Write CSV as Excel wants it, with this decimal mark. Default: local, this computer's")
    private @Nullable DecimalMark excel;

    @Mixin
    private SubscriptionOptions feedOptions = new SubscriptionOptions();

    @Mixin
    private EndOptions end = new EndOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        BrokerAddress broker = feedOptions.broker();
        List<String> filters = feedOptions.filters();
        long count = end.count();
        CommandLine command = spec.commandLine();
        Exporter exporter = new Exporter(Folder.at(out), format, csv(), count, command.getOut(), command.getErr());
        Subscription.open(broker, filters, exporter).runFor(end.duration(), exporter::printTotals);
        return 0;
    }

    private Csv csv() {
        if (excel == null) {
            return Csv.PLAIN;
        }
        boolean localComma = DecimalFormatSymbols.getInstance().getDecimalSeparator() == ',';
        return excel == DecimalMark.COMMA || (excel == DecimalMark.LOCAL && localComma)
                ? Csv.EXCEL_COMMA
                : Csv.EXCEL_POINT;
    }
}
