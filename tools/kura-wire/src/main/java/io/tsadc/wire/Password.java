package io.tsadc.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/**
 * The value of a Password property, as Kura writes it.
 *
 * @param base64 the clear text in a CONF-V1 body, cipher text in a gateway's own snapshot
 */
public record Password(String base64) {
    public static Password ofClearText(String text) {
        return new Password(Base64.getEncoder().encodeToString(text.getBytes(UTF_8)));
    }

    /** Hides the value, so that printing a configuration does not reveal it. */
    @Override
    public String toString() {
        return "********";
    }
}
