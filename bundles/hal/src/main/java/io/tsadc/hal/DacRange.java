package io.tsadc.hal;

import io.tsadc.hal.config.Text;

/** A range of the ADC16's 12-bit DACs: up to the reference or twice it, with the reference unbuffered or buffered. */
public enum DacRange {
    DAC_0VU(0x0000),
    DAC_0VB(0x1000),
    DAC_02VU(0x2000),
    DAC_02VB(0x3000);

    public static final int MAX_CODE = 4095;

    private final int controlBits;

    DacRange(int controlBits) {
        this.controlBits = controlBits;
    }

    /** Finds a range by the vendor's name, such as {@code 0VU}, in any letter case. */
    public static DacRange parse(String label) {
        for (DacRange range : values()) {
            if (range.label().equalsIgnoreCase(label.strip())) {
                return range;
            }
        }
        throw TsadcException.badParameter(Text.quote(label) + " is not a DAC range: use 0VU, 0VB, 02VU or 02VB");
    }

    /** Returns the vendor's name. */
    public String label() {
        return name().substring("DAC_".length());
    }

    int controlBits() {
        return controlBits;
    }

    public double volts(int code, Calibration calibration) {
        int gain = (controlBits & 0x2000) == 0 ? 1 : 2;
        return code * gain * calibration.dacReferenceVolts() / (MAX_CODE + 1);
    }

    /** Returns the nearest code. Full scale itself, which is one step out of reach, gives the highest code. */
    public int codeFor(double volts, Calibration calibration) {
        double fullScaleVolts = volts(MAX_CODE + 1, calibration);
        if (!(volts >= 0 && volts <= fullScaleVolts)) {
            throw TsadcException.badParameter(Text.number(volts) + " V is outside DAC range " + label() + ": use 0 to "
                    + Text.number(fullScaleVolts) + " V");
        }
        return (int) Math.min(MAX_CODE, Math.round(volts / fullScaleVolts * (MAX_CODE + 1)));
    }
}
