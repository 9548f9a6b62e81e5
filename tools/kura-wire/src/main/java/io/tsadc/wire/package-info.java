/**
 * What Kura puts on the wire, without Kura: payloads ({@link io.tsadc.wire.Encoding}), topics ({@link
 * io.tsadc.wire.GatewayTopics}) and configuration XML ({@link io.tsadc.wire.Snapshot}). Everything here may be used
 * from any thread.
 */
@NullMarked
package io.tsadc.wire;

import org.jspecify.annotations.NullMarked;
