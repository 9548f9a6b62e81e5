package io.tsadc.hardware;

/**
 * One line of a report on this machine.
 *
 * @param subject what was looked at, in a word or two
 * @param detail what was found, with the remedy unless all is well
 */
public record Finding(String subject, Verdict verdict, String detail) {
    /** What a finding means for sampling. */
    public enum Verdict {
        OK,
        /** The bus works, but high rates may lose samples. */
        WARNING,
        /** The bus will not open. */
        FAULT
    }
}
