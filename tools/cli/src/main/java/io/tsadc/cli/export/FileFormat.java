package io.tsadc.cli.export;

/** How waveforms are saved. */
enum FileFormat {
    CSV,
    WAV
}
