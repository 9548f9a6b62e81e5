package io.tsadc.cli.records;

import io.tsadc.cli.Tsadc;
import io.tsadc.cli.mqtt.Subscription;
import io.tsadc.cli.request.GatewayOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Lists or fetches the records of one gateway. */
@Command(
        name = "records",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        sortOptions = false,
        description = "List the records that a gateway keeps of dips, alarms and triggers, or fetch them.")
public final class RecordsCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration POLL = Duration.ofSeconds(5);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Option(names = "--job", paramLabel = "JOB", description = "Only this job's records.")
    private @Nullable String job;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Fetch the records that this folder lacks. It is made if needed.")
    private @Nullable Path out;

    @Option(names = "--follow", description = "Go on with each new record, until Ctrl-C.")
    private boolean follow;

    @Option(
            names = "--format",
            paramLabel = "cff|1999|csv|wav",
            converter = Format.Converter.class,
            description = "COMTRADE 2013 in one file, COMTRADE 1999, CSV or WAV. Default: cff")
    private @Nullable Format format;

    @Mixin
    private GatewayOptions options = new GatewayOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = spec.commandLine();
        if (format != null && out == null) {
            throw new ParameterException(command, "--format is for fetched records; add --out DIR");
        }
        Progress progress = new Progress(command.getOut(), command.getErr(), onTerminal());
        Retries retries = new Retries(follow ? Subscription.FOR_EVER : PATIENCE, progress);
        try (Link link = new Link(options.broker(), options.gateway(), options.timeout())) {
            Follower follower = new Follower(link, job, retries, progress);
            follower.start();
            Follower.Handler handler = new Table(progress)::print;
            if (out != null) {
                Format chosen = Objects.requireNonNullElse(format, Format.CFF);
                RecordFolder folder = new RecordFolder(out, link.gateway().toString(), chosen);
                handler = new Fetcher(link, folder, retries, progress)::fetch;
            }
            if (follow) {
                follower.follow(handler, POLL);
            }
            follower.once(handler);
        }
        return 0;
    }

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    private static boolean onTerminal() {
        return System.console() != null;
    }
}
