package io.tsadc.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tsadc.cli.ctl.CtlCommand;
import io.tsadc.cli.demo.DemoCommand;
import io.tsadc.cli.export.ExportCommand;
import io.tsadc.cli.records.RecordsCommand;
import io.tsadc.cli.request.RequestCommand;
import io.tsadc.cli.selftest.SelftestCommand;
import io.tsadc.cli.view.ViewCommand;
import io.tsadc.cli.watch.WatchCommand;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/**
 * The {@code tsadc} command. A subcommand reports a failure by throwing: a {@link CommandLine.ParameterException} ends
 * with status 2, any other exception with status 1, and the user sees its message as one line on standard error.
 */
@Command(
        name = "tsadc",
        description = "Data acquisition with TS-ADC16 and TS-ADC24 boards, on their own or in an Eclipse Kura gateway.",
        mixinStandardHelpOptions = true,
        versionProvider = Tsadc.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            CtlCommand.class,
            SelftestCommand.class,
            WatchCommand.class,
            ExportCommand.class,
            RecordsCommand.class,
            ViewCommand.class,
            RequestCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Tsadc {
    /** Set by a launcher that offers one subcommand as a program of its own. */
    private static final String COMMAND_NAME_PROPERTY = "tsadc.command.name";

    private Tsadc() {}

    public static void main(String[] args) {
        String ownName = System.getProperty(COMMAND_NAME_PROPERTY);
        System.exit(
                ownName == null
                        ? commandLine().execute(args)
                        : standalone(args[0], ownName).execute(Arrays.copyOfRange(args, 1, args.length)));
    }

    /** The command as {@link #main} runs it; a test can redirect its output and execute it. */
    public static CommandLine commandLine() {
        return configure(new CommandLine(new Tsadc()));
    }

    /** One subcommand as a program, so that its help and errors show that program's name. */
    static CommandLine standalone(String subcommand, String name) {
        Object command = requireNonNull(commandLine().getSubcommands().get(subcommand), subcommand)
                .getCommand();
        return configure(new CommandLine(command).setCommandName(name));
    }

    static CommandLine configure(CommandLine command) {
        var errors = new ErrorHandler();
        return command.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(errors)
                .setExecutionExceptionHandler(errors)
                .setExecutionStrategy(errors);
    }

    /** Answers {@code --version}, for subcommands too. */
    public static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "tsadc " + requireNonNullElse(Tsadc.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
