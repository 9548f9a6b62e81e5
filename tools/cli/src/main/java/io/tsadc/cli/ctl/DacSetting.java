package io.tsadc.cli.ctl;

import io.tsadc.hal.Board;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of {@code -d}: a DAC, and a code in decimal or hex, or volts. */
record DacSetting(int dac, int code) {
    private static final Pattern FORM = Pattern.compile(
            "(\\d{1,9})\\h*:\\h*(?:(?<decimal>\\d{1,9})|0x(?<hex>\\p{XDigit}{1,7})|(?<volts>.+)V)",
            Pattern.CASE_INSENSITIVE);

    static DacSetting parse(String text, DacRange range, Calibration calibration) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches()) {
            var setting = new DacSetting(Integer.parseInt(form.group(1)), code(form, range, calibration));
            // The driver checks this too, but only after the settings before this one have moved their outputs.
            if (setting.dac < Board.EXTRAS && setting.code <= DacRange.MAX_CODE) {
                return setting;
            }
        }
        throw TsadcException.badParameter(Text.quote(text)
                + " is not DAC:VALUE: use a DAC from 0 to 3 and a code from 0 to 4095, as in 0:2048;"
                + " or volts, as in 0:1.25V");
    }

    private static int code(Matcher form, DacRange range, Calibration calibration) {
        if (form.group("volts") != null) {
            return range.codeFor(Text.parseNumber(form.group("volts")), calibration);
        }
        return form.group("hex") != null
                ? Integer.parseInt(form.group("hex"), 16)
                : Integer.parseInt(form.group("decimal"));
    }
}
