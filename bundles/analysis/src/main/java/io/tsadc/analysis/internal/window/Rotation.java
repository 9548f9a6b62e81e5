package io.tsadc.analysis.internal.window;

/**
 * How a shaft turned during one window.
 *
 * @param hz its mean turns a second
 * @param spread its highest speed less its lowest, as a share of the mean
 */
public record Rotation(double hz, double spread) {}
