package org.eclipse.kura.type;

/** A channel value of type {@link DataType#FLOAT}. */
public class FloatValue extends ComparedByContent<Float> implements TypedValue<Float> {
    public FloatValue(float value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.FLOAT;
    }

    @Override
    public Float getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<Float> other) {
        return Float.compare(value, other.getValue());
    }
}
