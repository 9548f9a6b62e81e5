package io.tsadc.acquisition;

/**
 * A level to cross. A rising trigger is armed by a sample below the level minus the hysteresis, and fires on the next
 * one at or above the level. A falling trigger is its mirror image.
 *
 * @param column the watched channel's place in the request
 * @param preSamples frames of the window before the one that fires
 * @param holdOffSeconds the least time from one trigger to the next
 */
public record Trigger(
        int column, boolean rising, double levelVolts, double hysteresisVolts, int preSamples, double holdOffSeconds) {}
