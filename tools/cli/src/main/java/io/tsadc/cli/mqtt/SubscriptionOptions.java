package io.tsadc.cli.mqtt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.paho.client.mqttv3.MqttTopic;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the clients that listen to telemetry. */
public final class SubscriptionOptions {
    @Mixin
    private BrokerOptions brokerOptions = new BrokerOptions();

    @Option(
            names = "--topic",
            paramLabel = "FILTER",
            description = "An MQTT topic filter, such as 'plant/+/TSADC/#'. Repeatable. Default: #")
    private List<String> filters = new ArrayList<>();

    public BrokerAddress broker() throws IOException {
        return brokerOptions.broker();
    }

    /** Returns the topic filters, checked. */
    public List<String> filters() throws IOException {
        for (String filter : filters) {
            try {
                MqttTopic.validate(filter, true);
            } catch (IllegalArgumentException e) {
                throw new IOException(
                        "'" + filter + "' is not a topic filter; + must fill a level, and # the last level", e);
            }
        }
        return filters.isEmpty() ? Subscription.EVERYTHING : filters;
    }
}
