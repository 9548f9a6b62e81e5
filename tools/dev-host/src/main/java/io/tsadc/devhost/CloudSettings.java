package io.tsadc.devhost;

import io.tsadc.wire.Encoding;
import io.tsadc.wire.GatewayTopics;

/**
 * The gateway's one cloud connection.
 *
 * @param brokerUrl such as {@code tcp://127.0.0.1:1883}
 * @param storeMessages how many messages may wait for the broker; together they may also take no more than {@link
 *     Payload#MAX_BYTES}
 * @param needsBroker false to start even if the broker cannot be reached, as Kura does
 */
public record CloudSettings(
        String brokerUrl, GatewayTopics gateway, Encoding encoding, int storeMessages, boolean needsBroker) {
    public CloudSettings(String brokerUrl, GatewayTopics gateway, Encoding encoding, int storeMessages) {
        this(brokerUrl, gateway, encoding, storeMessages, true);
    }

    /** Account {@code demo}, client {@code gateway}, and a store of 10,000 messages. */
    public CloudSettings(String brokerUrl, Encoding encoding) {
        this(brokerUrl, new GatewayTopics("demo", "gateway"), encoding, 10_000);
    }

    public CloudSettings withStoreMessages(int messages) {
        return new CloudSettings(brokerUrl, gateway, encoding, messages, needsBroker);
    }

    public CloudSettings withoutNeedOfBroker() {
        return new CloudSettings(brokerUrl, gateway, encoding, storeMessages, false);
    }
}
