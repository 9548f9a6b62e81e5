package io.tsadc.analysis.internal.text;

import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the numbers of one line. One such as 40.000 is read as 40, with a warning unless another shows the point. */
public final class LineNumbers {
    private final Set<String> doubts = new LinkedHashSet<>();
    private boolean showsPoint;

    /** The value; {@code what} names it in a message. The limits serve only to rule out the other reading. */
    public double parse(String what, Quantity quantity, double min, double max) {
        double value = Numbers.parse(what, quantity);
        quantity.doubt(min, max).ifPresent(doubt -> doubts.add(what + " " + doubt));
        showsPoint |= Text.readNumber(quantity.number(), ',').isEmpty();
        return value;
    }

    public List<String> warnings() {
        return showsPoint ? List.of() : List.copyOf(doubts);
    }
}
