package io.tsadc.hal;

/**
 * Turns FIFO words into codes, and codes into volts. Codes rise with the voltage, and code 0 is 0 V.
 *
 * <p>Arrays hold codes as {@code short}. Unsigned 16-bit codes above 32767 look negative there, so read them through
 * {@link #code(short)} or {@link #volts(short)}.
 *
 * @param bits the converter's resolution; higher bits of a word are ignored
 * @param signed true on bipolar ranges
 * @param flipMask the bits to invert in each word
 */
public record Coding(int bits, boolean signed, int flipMask, double voltsPerCode) {
    public int minCode() {
        return signed ? -(1 << (bits - 1)) : 0;
    }

    public int maxCode() {
        return minCode() + (1 << bits) - 1;
    }

    /** Returns the code of a raw FIFO word. */
    public int decode(int word) {
        int bias = -minCode();
        return ((word ^ flipMask ^ bias) & ((1 << bits) - 1)) - bias;
    }

    /** Returns the value of a code that was stored in an array. */
    public int code(short stored) {
        return signed ? stored : stored & 0xFFFF;
    }

    public double volts(short stored) {
        return code(stored) * voltsPerCode;
    }

    /** Decodes every {@code stride}th word from {@code from} on, {@code count} in all, into {@code codes}. */
    public void extract(short[] words, int from, int stride, short[] codes, int at, int count) {
        int bias = -minCode();
        int flip = flipMask ^ bias;
        int mask = (1 << bits) - 1;
        for (int i = 0, word = from; i < count; i++, word += stride) {
            codes[at + i] = (short) (((words[word] ^ flip) & mask) - bias);
        }
    }
}
