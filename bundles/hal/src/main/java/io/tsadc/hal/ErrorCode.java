package io.tsadc.hal;

import java.util.Arrays;
import java.util.OptionalInt;

/** Why a call failed. The vendor library's number is kept where it has one. */
public enum ErrorCode {
    CANNOT_OPEN(-1, "Cannot open the bus device"),
    CANNOT_MAP_16(-2, "Cannot map the 16-bit I/O window"),
    CANNOT_MAP_8(-3, "Cannot map the 8-bit I/O window"),
    NO_BUS(-4, "No bus is available"),
    BAD_HARDWARE(-5, "The board does not behave as it should"),
    BAD_PARAMETER(-6, "Bad parameter"),
    BAD_BOARD(-7, "No such board number"),
    FIFO_OVERRUN(-10, "The board's FIFO overran"),
    OUT_OF_MEMORY(-11, "Not enough buffer memory"),
    EMPTY_SLOT(0, "No board answers in that slot"),
    BUSY(0, "The board or the bus is in use"),
    HOST_OVERRUN(0, "The host's buffer overran"),
    WRONG_RATE(0, "The board does not sample at the rate that was set"),
    TIMED_OUT(0, "The time ran out"),
    CANCELLED(0, "The capture was cancelled");

    private final int vendorCode;
    private final String text;

    ErrorCode(int vendorCode, String text) {
        this.vendorCode = vendorCode;
        this.text = text;
    }

    /** Returns the number that the vendor's library uses for this failure, if it has one. */
    public OptionalInt vendorCode() {
        return vendorCode == 0 ? OptionalInt.empty() : OptionalInt.of(vendorCode);
    }

    public String text() {
        return text;
    }

    /** Returns a text for any result of the vendor's library, including numbers that it never returns. */
    public static String textOf(int vendorCode) {
        if (vendorCode >= 0) {
            return "No error";
        }
        if (vendorCode == -8 || vendorCode == -9) {
            return "Cannot open IRQ" + (-vendorCode - 2);
        }
        return Arrays.stream(values())
                .filter(code -> code.vendorCode == vendorCode)
                .map(ErrorCode::text)
                .findFirst()
                .orElse("Unknown error " + vendorCode);
    }
}
