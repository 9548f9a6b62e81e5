package io.tsadc.simulator;

import io.tsadc.hal.config.Settings;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The simulator's switches: each makes the boards behave the other way in a matter that no source settles. */
public enum Quirk {
    /** The divider sets the time between groups, not between scans. */
    PER_GROUP_PACING,
    /** The first scan comes one period after the start, not at once. */
    LATE_FIRST_SCAN,
    /** Writing the configuration empties the FIFO. */
    CONFIG_EMPTIES_FIFO,
    /** Bits 3:1 of the configuration read back as zero. */
    GROUP_BITS_READ_ZERO,
    /** Bits 15:12 of ADC24 words hold junk. */
    JUNK_HIGH_BITS,
    /** One more group arrives just after a stop. */
    LATE_LAST_GROUP,
    /** The ADC16's first pair after a change of range is converted in the old range. */
    STALE_FIRST_PAIR,
    /** The ADC16 takes its rated 10 us a pair, not 9 us. */
    SLOW_CONVERTERS,
    /** The ADC24 delivers the words of each quad in reverse, and tags them so. */
    REVERSED_QUADS,
    /** JP3 is off, so 16-bit cycles get a wrong high byte. */
    NO_JP3,
    /** JP3 is on, but the host's 16-bit cycles get a wrong high byte all the same. */
    NARROW_HOST,
    /** The ADC16's bipolar ranges give offset binary. */
    OFFSET_BINARY,
    /** Every ADC24 quad is fully differential in differential mode. */
    FULLY_DIFFERENTIAL,
    /** The ADC24's reference is 2.048 V, not 2.5 V. */
    LOW_ADC24_REFERENCE,
    /** The DACs' reference is 3.3 V, not 2.5 V. */
    HIGH_DAC_REFERENCE,
    /** Under the external trigger, the run bit reads as zero until the edge. */
    RUN_BIT_READS_ZERO,
    /** Under the external trigger, the run bit starts the board at once instead of arming it. */
    RUN_BIT_STARTS;

    /** Reads a list such as {@code per-group-pacing, no-jp3}. */
    public static Set<Quirk> parse(String labels) {
        return Pattern.compile("[,\\s]+")
                .splitAsStream(labels)
                .filter(label -> !label.isEmpty())
                .map(label -> Settings.constant(Quirk.class, label))
                .collect(Collectors.toUnmodifiableSet());
    }
}
