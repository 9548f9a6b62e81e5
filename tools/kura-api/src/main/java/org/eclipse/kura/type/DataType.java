package org.eclipse.kura.type;

import java.util.Locale;

/** The types of channel values. */
public enum DataType {
    BOOLEAN,
    BYTE_ARRAY,
    DOUBLE,
    INTEGER,
    LONG,
    FLOAT,
    STRING;

    /** Reads a name in any letter case; an unknown one is an {@link IllegalArgumentException}. */
    public static DataType getDataType(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }
}
