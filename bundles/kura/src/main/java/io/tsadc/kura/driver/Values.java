package io.tsadc.kura.driver;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import org.eclipse.kura.channel.ChannelFlag;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.type.DataType;
import org.eclipse.kura.type.TypedValue;
import org.eclipse.kura.type.TypedValues;
import org.jspecify.annotations.Nullable;

/** Converts between our readings, which are Double, Long or Boolean, and the type that an asset asks for. */
final class Values {
    private Values() {}

    static TypedValue<?> as(DataType type, Object reading) {
        Number number = reading instanceof Boolean high ? Long.valueOf(high ? 1 : 0) : (Number) reading;
        long whole = number instanceof Double real ? Math.round(real) : number.longValue();
        return switch (type) {
            case BOOLEAN -> TypedValues.newBooleanValue(number.doubleValue() != 0);
            case DOUBLE -> TypedValues.newDoubleValue(number.doubleValue());
            case FLOAT -> TypedValues.newFloatValue(number.floatValue());
            case LONG -> TypedValues.newLongValue(whole);
            case INTEGER -> TypedValues.newIntegerValue(toInt(whole));
            case STRING -> TypedValues.newStringValue(reading.toString());
            case BYTE_ARRAY ->
                TypedValues.newByteArrayValue(ByteBuffer.allocate(Long.BYTES)
                        .putLong(number instanceof Double real ? Double.doubleToLongBits(real) : whole)
                        .array());
        };
    }

    private static int toInt(long whole) {
        if (whole != (int) whole) {
            throw TsadcException.badParameter(whole + " does not fit an INTEGER: use the value type LONG");
        }
        return (int) whole;
    }

    /** Returns true if a record that is used again has failed, and still holds the value of an earlier read. */
    static boolean isOld(ChannelRecord record) {
        return record.getValue() != null
                && requireNonNull(record.getChannelStatus()).getChannelFlag() != ChannelFlag.SUCCESS;
    }

    /** Returns the record, or a copy without its old value, which Kura's class cannot take back. */
    static ChannelRecord withoutOld(ChannelRecord record) {
        if (!isOld(record)) {
            return record;
        }
        ChannelRecord bare =
                ChannelRecord.createReadRecord(record.getChannelName(), requireNonNull(record.getValueType()));
        bare.setChannelConfig(requireNonNullElse(record.getChannelConfig(), Map.of()));
        bare.setChannelStatus(requireNonNull(record.getChannelStatus()));
        bare.setTimestamp(record.getTimestamp());
        return bare;
    }

    /** Returns a value to be written as the one property of some settings, which check it like any other. */
    static Settings toWrite(@Nullable TypedValue<?> typed) {
        Object value = typed == null ? null : typed.getValue();
        if (value == null || value instanceof byte[] || value.toString().isBlank()) {
            throw TsadcException.badParameter("there is no value to write: use a number, a Boolean or their text");
        }
        String text = value.toString().strip().toLowerCase(Locale.ROOT);
        return new Settings(Map.of("value", Map.of("true", "1", "false", "0").getOrDefault(text, text)));
    }
}
