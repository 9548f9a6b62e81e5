package io.tsadc.hal.provider;

import io.tsadc.hal.Source;

/**
 * A service that a bus provider registers once it has read its settings. It tells a provider that is switched off from
 * one that is slow to start or to open its bus.
 */
public record ProviderState(Source source, boolean switchedOn) {}
