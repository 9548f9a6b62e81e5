/** What the MQTT clients share: reaching a broker, and turning what it sends into telemetry. */
@NullMarked
package io.tsadc.cli.mqtt;

import org.jspecify.annotations.NullMarked;
