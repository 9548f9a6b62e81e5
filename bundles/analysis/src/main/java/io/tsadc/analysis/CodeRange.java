package io.tsadc.analysis;

/**
 * What the 16-bit codes of a window mean: volts = code x {@code voltsPerCode}. The codes are signed if {@code lowest}
 * is negative and unsigned otherwise. A code at either end counts as clipped.
 */
public record CodeRange(int lowest, int highest, double voltsPerCode) {
    /** Refuses codes that do not fit 16 bits, and a step that no converter has. */
    public CodeRange {
        if (lowest < Short.MIN_VALUE || lowest >= highest || highest > (lowest < 0 ? Short.MAX_VALUE : 0xFFFF)) {
            throw new IllegalArgumentException(
                    "codes " + lowest + " to " + highest + " do not rise within -32768 to 32767 or 0 to 65535");
        }
        if (!(voltsPerCode > 0 && voltsPerCode <= 1000)) {
            throw new IllegalArgumentException(voltsPerCode + " V a code is not above 0 and at most 1000");
        }
    }
}
