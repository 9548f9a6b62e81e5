package org.eclipse.kura.core.configuration.metatype;

import org.eclipse.kura.configuration.metatype.Scalar;

/** {@link Scalar}, as {@link Tad#setType} takes it. */
public enum Tscalar {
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

    public String value() {
        return Scalar.valueOf(name()).value();
    }

    public static Tscalar fromValue(String value) {
        return valueOf(Scalar.fromValue(value).name());
    }
}
