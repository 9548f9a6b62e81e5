package io.tsadc.hal;

/**
 * A service that a bus provider registers while something is wrong with it. Providers have no publisher, so this is
 * how a refused setting or a missing permission reaches a remote user.
 *
 * @param detail the cause and the remedy
 */
public record BusNotice(Source source, String detail) {}
