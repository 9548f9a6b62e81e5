package io.tsadc.kura.driver;

import io.tsadc.hal.Board;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.kura.core.configuration.metatype.Tad;
import org.eclipse.kura.core.configuration.metatype.Toption;
import org.eclipse.kura.core.configuration.metatype.Tscalar;
import org.eclipse.kura.driver.ChannelDescriptor;

/** The columns that an asset's channel table gets. Kura accepts only its own class for them. */
final class PointDescriptor implements ChannelDescriptor {
    @Override
    public Object getDescriptor() {
        Tad board = attribute("board", Tscalar.INTEGER, "0", "The board's slot.");
        IntStream.range(0, Board.SLOTS).mapToObj(Integer::toString).forEach(slot -> offer(board, slot, slot));
        Tad signal = attribute(
                "signal",
                Tscalar.STRING,
                "volts",
                "Digital signals and DACs need an ADC16. For volts and value, set value.type to DOUBLE.");
        Arrays.stream(Point.Kind.values()).forEach(kind -> offer(signal, kind.title(), Settings.labelOf(kind)));
        Tad number = attribute("number", Tscalar.INTEGER, "0", "Which input, counter or DAC, counted from 0.");
        Tad range = attribute(
                "range",
                Tscalar.STRING,
                Point.DEFAULT_RANGE,
                "For an analog input the default is that of a running scan, or else 0 to 5 V. For a DAC it is 0VU.");
        offer(range, "(default)", Point.DEFAULT_RANGE);
        Arrays.stream(Range.values()).forEach(one -> offer(range, one.label() + ": " + one.model(), one.label()));
        Arrays.stream(DacRange.values()).forEach(one -> offer(range, one.label() + ": DAC", one.label()));
        Tad job = attribute("job", Tscalar.STRING, "", "For the signal value: the name of the job.");
        Tad metric = attribute(
                "metric",
                Tscalar.STRING,
                "",
                "For the signal value: a metric of the summary, such as motor.rms or alarms.active, or healthy.");
        return new ArrayList<>(List.of(board, signal, number, range, job, metric));
    }

    private static Tad attribute(String id, Tscalar type, String usual, String description) {
        Tad attribute = new Tad();
        attribute.setId(id);
        attribute.setName(id);
        attribute.setType(type);
        attribute.setDefault(usual);
        attribute.setDescription(description);
        attribute.setRequired(!usual.isEmpty());
        return attribute;
    }

    private static void offer(Tad attribute, String label, String value) {
        Toption option = new Toption();
        option.setLabel(label);
        option.setValue(value);
        attribute.setOption(option);
    }
}
