package io.tsadc.hardware;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The computers that can carry the boards. */
public enum Host {
    /** Also the first TS-7250, the TS-7260 and the TS-7300. */
    TS_7200,
    TS_7350,
    TS_7370,
    TS_7800,
    TS_7800_V2,
    TS_7250_V2,
    TS_7250_V3;

    /**
     * Finds a host by its {@link #label} or its {@link #productName}, in any letter case.
     *
     * @throws TsadcException if there is none; the message lists the labels
     */
    public static Host parse(String text) {
        String bare = text.strip().toLowerCase(Locale.ROOT).replaceAll("^ts|[-_ ]", "");
        return Arrays.stream(values())
                .filter(host -> host.label().equals(bare))
                .findFirst()
                .orElseThrow(() -> TsadcException.badParameter(Text.quote(text) + " is not a host: use "
                        + Arrays.stream(values()).map(Host::label).collect(Collectors.joining(", "))));
    }

    /** Returns the value of the {@code host} setting, such as {@code 7800v2}. */
    public String label() {
        return name().replaceAll("TS|_", "").toLowerCase(Locale.ROOT);
    }

    /** Returns the vendor's name, such as {@code TS-7800-V2}. */
    public String productName() {
        return name().replace('_', '-');
    }
}
