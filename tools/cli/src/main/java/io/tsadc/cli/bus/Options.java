package io.tsadc.cli.bus;

import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Reads the values of options with the parsers that settings use, so that both are refused in the same words. */
public final class Options {
    private Options() {}

    /** Parses a value, and names the option in any refusal. */
    public static <T> T read(String option, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (TsadcException e) {
            throw new TsadcException(e.code(), option + ": " + e.getMessage(), e);
        }
    }

    public static long whole(String option, String text, long min, long max) {
        // Settings would take a blank for its default, which would hide an unset variable in a script.
        read(option, text, Text::parseNumber);
        Settings settings = new Settings(Map.of(option, text));
        long value = settings.whole(option, min, min, max);
        settings.throwIfFaulty();
        return value;
    }

    /** Gives bad input the exit status of a usage error, and returns any other failure as it is. */
    public static RuntimeException classify(CommandLine command, TsadcException failure) {
        boolean badInput = failure.code() == ErrorCode.BAD_PARAMETER || failure.code() == ErrorCode.BAD_BOARD;
        return badInput ? new ParameterException(command, failure.getMessage(), failure) : failure;
    }
}
