package io.tsadc.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IExecutionStrategy;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns every failure of a command into one line on standard error and a non-zero status. */
final class ErrorHandler implements IParameterExceptionHandler, IExecutionExceptionHandler, IExecutionStrategy {
    @Override
    public int handleParseException(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        String message = describe(failure);
        if (!command.getSubcommands().isEmpty()) {
            message += "; the commands are "
                    + String.join(", ", command.getSubcommands().keySet());
        } else if (failure instanceof UnmatchedArgumentException) {
            message += "; see " + command.getCommandSpec().qualifiedName() + " --help";
        }
        report(command, message);
        return CommandLine.ExitCode.USAGE;
    }

    @Override
    public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
        if (System.getenv("TSADC_DEBUG") != null) {
            failure.printStackTrace(command.getErr());
        }
        report(command, describe(failure));
        return CommandLine.ExitCode.SOFTWARE;
    }

    /** Runs the command. Picocli hands only Exceptions to the handlers, and lets Errors through. */
    @Override
    public int execute(ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (OutOfMemoryError e) {
            report(parsed.commandSpec().commandLine(), "out of memory; allow more, as with JAVA_OPTS=-Xmx1g");
        } catch (LinkageError e) {
            report(parsed.commandSpec().commandLine(), e.toString());
        }
        return CommandLine.ExitCode.SOFTWARE;
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        // A wrapper without words of its own repeats its cause, class name included.
        if (cause != null && cause.toString().equals(failure.getMessage())) {
            return describe(cause);
        }
        // The message of these two is only the file's name.
        if (failure instanceof NoSuchFileException) {
            return failure.getMessage() + ": no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return failure.getMessage() + ": permission denied";
        }
        return requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static void report(CommandLine command, String message) {
        command.getOut().flush();
        command.getErr()
                .println(command.getCommandSpec().qualifiedName() + ": "
                        + message.strip().replaceAll("\\p{Cc}+", " "));
        command.getErr().flush();
    }
}
