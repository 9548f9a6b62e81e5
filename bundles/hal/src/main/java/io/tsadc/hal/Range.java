package io.tsadc.hal;

import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** An input range and measuring mode, under the vendor's name. One range applies to a whole board. */
public enum Range {
    ADC16_55S(0x0120, -5, 5),
    ADC16_05S(0x0160, 0, 5),
    ADC16_1010S(0x01A0, -10, 10),
    ADC16_0010S(0x01E0, 0, 10),
    ADC16_55D(0x0000, -5, 5),
    ADC16_05D(0x0040, 0, 5),
    ADC16_1010D(0x0080, -10, 10),
    ADC16_0010D(0x00C0, 0, 10),
    ADC24_0VS(0x0100, 0, 1),
    ADC24_02VS(0x0140, 0, 2),
    ADC24_02VAS(0x0180, 0, 2),
    ADC24_02VBS(0x01E0, 0, 2),
    ADC24_0VD(0x0000, 0, 1),
    ADC24_02VD(0x0040, 0, 2),
    ADC24_02VAD(0x0080, 0, 2),
    ADC24_02VBD(0x00C0, 0, 2);

    private final int configBits;
    // Volts on the ADC16; multiples of the reference on the ADC24.
    private final int low;
    private final int high;

    Range(int configBits, int low, int high) {
        this.configBits = configBits;
        this.low = low;
        this.high = high;
    }

    /** Finds a range by the vendor's name, such as {@code 55S}, in any letter case. */
    public static Range parse(String label) {
        for (Range range : values()) {
            if (range.label().equalsIgnoreCase(label.strip())) {
                return range;
            }
        }
        throw TsadcException.badParameter(Text.quote(label) + " is not a range: use " + labels(BoardModel.ADC16)
                + " on an ADC16, or " + labels(BoardModel.ADC24) + " on an ADC24");
    }

    public static List<Range> of(BoardModel model) {
        return Arrays.stream(values()).filter(range -> range.model() == model).toList();
    }

    private static String labels(BoardModel model) {
        return of(model).stream().map(Range::label).collect(Collectors.joining(", "));
    }

    /** Throws unless this range belongs to that kind of board. */
    public void requireOn(BoardModel model) {
        if (model != model()) {
            throw TsadcException.badParameter("range " + label() + " is for an " + model() + ", but the board is an "
                    + model + ": use " + labels(model));
        }
    }

    /** Returns the vendor's name. */
    public String label() {
        return name().substring(name().indexOf('_') + 1);
    }

    public BoardModel model() {
        return name().startsWith("ADC16") ? BoardModel.ADC16 : BoardModel.ADC24;
    }

    public boolean differential() {
        return name().endsWith("D");
    }

    int configBits() {
        return configBits;
    }

    /** Returns how one channel's FIFO words become codes and volts in this range. */
    public Coding coding(int channel, Calibration calibration) {
        if (model() == BoardModel.ADC16) {
            boolean bipolar = low < 0;
            int flipMask = bipolar && calibration.adc16OffsetBinary() ? 0x8000 : 0;
            return new Coding(16, bipolar, flipMask, (high - low) / 65536.0);
        }
        double spanVolts = high * calibration.adc24ReferenceVolts();
        // The AD7266 is fully differential at even input addresses and pseudo-differential at odd ones.
        if (differential() && (calibration.adc24AlwaysBipolar() || channel / 4 % 2 == 0)) {
            return new Coding(12, true, 0, 2 * spanVolts / 4096);
        }
        // In the doubled range it gives two's complement about mid-scale.
        return new Coding(12, false, high == 2 ? 0x800 : 0, spanVolts / 4096);
    }
}
