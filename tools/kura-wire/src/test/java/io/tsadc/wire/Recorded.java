package io.tsadc.wire;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Messages recorded from Kura 5.6; index.tsv beside them says what each holds. */
final class Recorded {
    private Recorded() {}

    static byte[] bytes(String name) {
        try (InputStream in = Recorded.class.getResourceAsStream("/recorded/" + name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Payload payload(String name) throws WireException {
        return Encoding.decodeAny(bytes(name));
    }
}
