package io.tsadc.cli.mqtt;

import java.math.BigDecimal;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option that is a time in seconds, fractions allowed. */
public final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
        if (!text.matches("\\d{1,9}(\\.\\d{1,3})?") || Double.parseDouble(text) == 0) {
            throw new TypeConversionException("'" + text + "' is not a number of seconds above 0, such as 30 or 2.5");
        }
        return Duration.ofMillis(new BigDecimal(text).movePointRight(3).longValue());
    }
}
