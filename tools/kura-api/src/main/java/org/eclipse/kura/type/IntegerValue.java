package org.eclipse.kura.type;

/** A channel value of type {@link DataType#INTEGER}. */
public class IntegerValue extends ComparedByContent<Integer> implements TypedValue<Integer> {
    public IntegerValue(int value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.INTEGER;
    }

    @Override
    public Integer getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Integer> other) {
        return Integer.compare(value, other.getValue());
    }
}
