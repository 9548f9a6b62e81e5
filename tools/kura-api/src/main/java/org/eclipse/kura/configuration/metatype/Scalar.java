package org.eclipse.kura.configuration.metatype;

import java.util.Locale;
import java.util.stream.Stream;

/** The type of an attribute. */
public enum Scalar {
    STRING,
    LONG,
    DOUBLE,
    FLOAT,
    INTEGER,
    BYTE,
    CHAR,
    BOOLEAN,
    SHORT,
    PASSWORD;

    /** The name in XML, such as {@code Integer}. */
    public String value() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }

    public static Scalar fromValue(String value) {
        return Stream.of(values())
                .filter(type -> type.value().equals(value))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(value));
    }
}
