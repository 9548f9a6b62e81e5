package io.tsadc.cli.ctl;

/** The choices of {@code -o}. */
enum OutputFormat {
    DECIMAL,
    HEX,
    CSV,
    TABLE,
    WAV,
    JSON,
    NONE;

    /** Returns true if one channel comes after another, so that nothing can be written until a block is whole. */
    boolean byChannel() {
        return this == DECIMAL || this == HEX || this == CSV;
    }
}
