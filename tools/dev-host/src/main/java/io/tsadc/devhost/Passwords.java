package io.tsadc.devhost;

import io.tsadc.wire.Definition;
import io.tsadc.wire.Password;
import io.tsadc.wire.PropertyType;
import java.util.Map;
import java.util.stream.Stream;

/** Components get a password as a String that is not its clear text. Kura encrypts; base64 stands in for that here. */
final class Passwords {
    private Passwords() {}

    static Object toStored(Object value) {
        if (value instanceof Password[] passwords) {
            return Stream.of(passwords).map(Password::base64).toArray(String[]::new);
        }
        return value instanceof Password password ? password.base64() : value;
    }

    /** Turns the stored Strings of a form's single password fields back, in place. */
    static Map<String, Object> restore(Map<String, Object> properties, Definition form) {
        for (Definition.Attribute field : form.attributes()) {
            if (field.type() == PropertyType.PASSWORD && properties.get(field.id()) instanceof String stored) {
                properties.put(field.id(), new Password(stored));
            }
        }
        return properties;
    }
}
