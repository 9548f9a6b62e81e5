package org.eclipse.kura.type;

/** A channel value of type {@link DataType#LONG}. */
public class LongValue extends ComparedByContent<Long> implements TypedValue<Long> {
    public LongValue(long value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.LONG;
    }

    @Override
    public Long getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Long> other) {
        return Long.compare(value, other.getValue());
    }
}
