package org.eclipse.kura.type;

/** A channel value of type {@link DataType#BOOLEAN}. */
public class BooleanValue extends ComparedByContent<Boolean> implements TypedValue<Boolean> {
    public BooleanValue(boolean value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.BOOLEAN;
    }

    @Override
    public Boolean getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Boolean> other) {
        return Boolean.compare(value, other.getValue());
    }
}
