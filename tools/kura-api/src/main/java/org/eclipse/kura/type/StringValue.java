package org.eclipse.kura.type;

/** A channel value of type {@link DataType#STRING}. */
public class StringValue extends ComparedByContent<String> implements TypedValue<String> {
    public StringValue(String value) {
        super(value);
    }

    @Override
    public DataType getType() {
        return DataType.STRING;
    }

    @Override
    public String getValue() {
        return value;
    }

    @Override
    public int compareTo(TypedValue<String> other) {
        return value.compareTo(other.getValue());
    }
}
