package org.eclipse.kura.type;

import java.util.Arrays;

/** A channel value of type {@link DataType#BYTE_ARRAY}. */
public class ByteArrayValue extends ComparedByContent<byte[]> implements TypedValue<byte[]> {
    public ByteArrayValue(byte[] value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.BYTE_ARRAY;
    }

    @Override
    public byte[] getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<byte[]> other) {
        return Arrays.compare(value, other.getValue());
    }
}
