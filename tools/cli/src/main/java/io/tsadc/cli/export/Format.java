package io.tsadc.cli.export;

/** How waveforms are saved. */
enum Format {
    CSV,
    WAV
}
