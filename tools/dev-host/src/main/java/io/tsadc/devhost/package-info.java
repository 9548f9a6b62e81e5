/**
 * A stand-in for a Kura gateway, for trying and testing. Start with {@link io.tsadc.devhost.DevHost} and {@link
 * io.tsadc.devhost.Broker}; {@link io.tsadc.devhost.KuraServices} serves a framework that is already running.
 */
@NullMarked
package io.tsadc.devhost;

import org.jspecify.annotations.NullMarked;
