package io.tsadc.simulator.internal;

import io.tsadc.hal.config.KeyValueLine;
import io.tsadc.hal.config.Settings;
import java.util.Locale;
import java.util.function.Consumer;

/** One line of signals or faults, whose words count in any letter case. */
record Line(KeyValueLine parts) {
    /** Hands each line that is not blank or a remark to a reader, and adds its number and text to any error. */
    static void forEach(String text, Consumer<Line> reader) {
        for (KeyValueLine parts : KeyValueLine.split(text)) {
            parts.values().setUnit("s", "at", "for", "every", "decay");
            parts.values().setUnit("V", "offset", "noise", "fullscale");
            parts.values().setUnit("Hz", "ring");
            parts.values().setUnit("degrees", "phase");
            parts.read(() -> reader.accept(new Line(parts)));
        }
    }

    /** Removes and returns the next word, in lower case; an empty string if there is none. */
    String nextWord() {
        return parts.nextWord().toLowerCase(Locale.ROOT);
    }

    Settings values() {
        return parts.values();
    }
}
