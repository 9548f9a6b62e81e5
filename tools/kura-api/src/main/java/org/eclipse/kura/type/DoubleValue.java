package org.eclipse.kura.type;

/** A channel value of type {@link DataType#DOUBLE}. */
public class DoubleValue extends ComparedByContent<Double> implements TypedValue<Double> {
    public DoubleValue(double value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.DOUBLE;
    }

    @Override
    public Double getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Double> other) {
        return Double.compare(value, other.getValue());
    }
}
