package io.tsadc.cli.ctl;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.Coding;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The answers to {@code -e} and {@code -R}, in the columns that scripts written for the vendor's tool expect. */
final class Listings {
    private Listings() {}

    static String boards(List<BoardInfo> boards) {
        String[] names = new String[Board.SLOTS];
        Arrays.fill(names, "Not installed");
        boards.forEach(board -> names[board.slot()] = "TS" + board.model());
        StringBuilder text = new StringBuilder();
        for (int slot = 0; slot < names.length; slot++) {
            text.append("Board ").append(slot).append(": ").append(names[slot]).append('\n');
        }
        return text.toString();
    }

    static String ranges() {
        StringBuilder text = new StringBuilder("ADC and DAC range definitions\n");
        for (BoardModel model : BoardModel.values()) {
            text.append(model).append('\n');
            for (Range range : Range.of(model)) {
                text.append(span(range))
                        .append(range.differential() ? " differential" : " single ended")
                        .append(range == model.defaultRange() ? " (default)\n" : "\n");
            }
            text.append('\n');
        }
        text.append("DAC\n");
        for (DacRange range : List.of(DacRange.DAC_0VU, DacRange.DAC_02VU, DacRange.DAC_0VB, DacRange.DAC_02VB)) {
            String label = range.label();
            text.append(line(label, 0, doubled(label) ? "2VRef" : "VRef "))
                    .append(label.endsWith("B") ? " - Buffered\n" : " - Unbuffered\n");
        }
        return text.toString();
    }

    /** Returns what the vendor's table leaves out. */
    static String rangeNote(Calibration calibration) {
        return "VRef is taken as " + Text.number(calibration.adc24ReferenceVolts()) + " V on the ADC24 and "
                + Text.number(calibration.dacReferenceVolts()) + " V on the DACs. The ADC24's differential ranges"
                + " reach as far below 0 V as above on "
                + (calibration.adc24AlwaysBipolar() ? "every channel." : "channels 0-3, 8-11 and 16-19.");
    }

    private static String span(Range range) {
        if (range.model() == BoardModel.ADC24) {
            return line(range.label(), 0, doubled(range.label()) ? "+2xVRef" : "+VRef  ");
        }
        Coding coding = range.coding(0, Calibration.DEFAULT);
        long highVolts = Math.round(coding.maxCode() * coding.voltsPerCode());
        return line(
                range.label(),
                coding.signed() ? -highVolts : 0,
                String.format(Locale.ROOT, "%-4s", "+" + highVolts + "V"));
    }

    private static boolean doubled(String label) {
        return label.startsWith("02");
    }

    private static String line(String label, long low, String high) {
        int lowWidth = label.contains("V") ? 3 : 4;
        return String.format(Locale.ROOT, "%-6s%" + lowWidth + "d to %s", label, low, high);
    }
}
