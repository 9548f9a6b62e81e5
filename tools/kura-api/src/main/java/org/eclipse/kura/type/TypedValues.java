package org.eclipse.kura.type;

/** Makes channel values. */
public final class TypedValues {
    private TypedValues() {}

    public static BooleanValue newBooleanValue(boolean value) {
        return new BooleanValue(value);
    }

    public static ByteArrayValue newByteArrayValue(byte[] value) {
        return new ByteArrayValue(value);
    }

    public static DoubleValue newDoubleValue(double value) {
        return new DoubleValue(value);
    }

    public static FloatValue newFloatValue(float value) {
        return new FloatValue(value);
    }

    public static IntegerValue newIntegerValue(int value) {
        return new IntegerValue(value);
    }

    public static LongValue newLongValue(long value) {
        return new LongValue(value);
    }

    public static StringValue newStringValue(String value) {
        return new StringValue(value);
    }

    /** Picks the type by the value's class; any other class is an {@link IllegalArgumentException}. */
    public static TypedValue<?> newTypedValue(Object value) {
        if (value instanceof Boolean flag) {
            return newBooleanValue(flag);
        } else if (value instanceof byte[] bytes) {
            return newByteArrayValue(bytes);
        } else if (value instanceof Double number) {
            return newDoubleValue(number);
        } else if (value instanceof Float number) {
            return newFloatValue(number);
        } else if (value instanceof Integer number) {
            return newIntegerValue(number);
        } else if (value instanceof Long number) {
            return newLongValue(number);
        } else if (value instanceof String text) {
            return newStringValue(text);
        }
        throw new IllegalArgumentException(
                "a channel value cannot be a " + value.getClass().getSimpleName());
    }
}
