package io.tsadc.wire;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The types of configuration properties. An array property is an array of the boxed type. */
public enum PropertyType {
    STRING("String", String.class),
    LONG("Long", Long.class),
    DOUBLE("Double", Double.class),
    FLOAT("Float", Float.class),
    INTEGER("Integer", Integer.class),
    BYTE("Byte", Byte.class),
    CHAR("Char", Character.class),
    BOOLEAN("Boolean", Boolean.class),
    SHORT("Short", Short.class),
    PASSWORD("Password", Password.class);

    private final String xmlName;
    private final Class<?> javaType;

    PropertyType(String xmlName, Class<?> javaType) {
        this.xmlName = xmlName;
        this.javaType = javaType;
    }

    /**
     * The type that XML calls by this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static PropertyType named(String xmlName) {
        return Stream.of(values())
                .filter(type -> type.xmlName.equals(xmlName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        WireException.quote(xmlName) + " is not a type; use one of " + Arrays.toString(values())));
    }

    /**
     * The type of a value, or of an array's elements.
     *
     * @throws IllegalArgumentException if Kura has no such type
     */
    public static PropertyType of(Object value) {
        Class<?> element = value instanceof Object[] ? value.getClass().getComponentType() : value.getClass();
        return Stream.of(values())
                .filter(type -> type.javaType == element)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("a property cannot be a " + element.getSimpleName()
                        + "; use one of " + Arrays.toString(values())));
    }

    /**
     * Reads one value; a password is taken as clear text.
     *
     * @throws IllegalArgumentException if the text is not of this type
     */
    public Object parse(String text) {
        try {
            return switch (this) {
                case STRING -> text;
                case LONG -> Long.valueOf(text);
                case DOUBLE -> Double.valueOf(text);
                case FLOAT -> Float.valueOf(text);
                case INTEGER -> Integer.valueOf(text);
                case BYTE -> Byte.valueOf(text);
                case SHORT -> Short.valueOf(text);
                case CHAR -> matching(text, "(?s)[\\x00-\\uffff]").charAt(0);
                // Kura would silently take "yes" or " true" for false.
                case BOOLEAN -> Boolean.valueOf(matching(text, "(?i)true|false"));
                case PASSWORD -> Password.ofClearText(text);
            };
        } catch (NumberFormatException e) {
            throw invalid(text);
        }
    }

    /** Makes an array property of values of this type. */
    public Object[] array(List<?> values) {
        return values.toArray((Object[]) Array.newInstance(javaType, 0));
    }

    /** The name in XML, such as {@code Integer}. */
    @Override
    public String toString() {
        return xmlName;
    }

    private String matching(String text, String pattern) {
        if (!text.matches(pattern)) {
            throw invalid(text);
        }
        return text;
    }

    private IllegalArgumentException invalid(String text) {
        String remedy = switch (this) {
            case BOOLEAN -> "true or false";
            case CHAR -> "one character";
            case DOUBLE, FLOAT -> "a number such as 1234.5";
            default -> "a whole number that fits the type";
        };
        return new IllegalArgumentException(
                WireException.quote(text) + " is not a valid " + xmlName + "; write " + remedy + ", without spaces");
    }
}
