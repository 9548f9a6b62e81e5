package io.tsadc.devhost;

import static java.util.Objects.requireNonNull;

import io.tsadc.wire.Definition;
import io.tsadc.wire.PropertyType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.listener.CloudDeliveryListener;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of Kura's CloudPublisher factory. */
final class Publisher implements CloudPublisher {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$([^/\\s]+)");

    static final Definition FORM = new Definition(
            KuraServices.PUBLISHER_FACTORY_PID,
            "CloudPublisher",
            "",
            List.of(
                    field("appId", PropertyType.STRING, "W1"),
                    field("app.topic", PropertyType.STRING, "A1/$assetName"),
                    field("qos", PropertyType.INTEGER, "0"),
                    field("retain", PropertyType.BOOLEAN, "false"),
                    field("message.type", PropertyType.STRING, "data"),
                    field("priority", PropertyType.INTEGER, "7")));
    private static final Map<String, Object> DEFAULTS = Forms.defaults(FORM);

    private record Options(String appId, String appTopic, int qos, boolean retain, boolean control, int priority) {}

    final Set<CloudConnectionListener> connectionListeners = new CopyOnWriteArraySet<>();
    final Set<CloudDeliveryListener> deliveryListeners = new CopyOnWriteArraySet<>();

    private final CloudSettings cloud;
    private final MessageStore store;
    private final AtomicBoolean warnedOfWildcard = new AtomicBoolean();
    private volatile Options options;

    Publisher(CloudSettings cloud, MessageStore store, Map<String, Object> properties) {
        this.cloud = cloud;
        this.store = store;
        options = options(properties);
    }

    void update(Map<String, Object> properties) {
        options = options(properties);
    }

    @Override
    public @Nullable String publish(KuraMessage message) throws KuraException {
        Options now = options;
        String appTopic = PLACEHOLDER.matcher(now.appTopic()).replaceAll(placeholder -> {
            Map<String, Object> values = message.getProperties();
            // The value goes in unquoted, so that a $ in it throws as it does in Kura.
            return values.containsKey(placeholder.group(1))
                    ? requireNonNull(values.get(placeholder.group(1))).toString()
                    : "$0";
        });
        String topic = now.control()
                ? cloud.gateway().controlTopic(now.appId(), appTopic)
                : cloud.gateway().dataTopic(now.appId(), appTopic);
        MessageStore.Message stored = store.add(
                topic,
                Payloads.encode(message.getPayload(), cloud.encoding()),
                now.qos(),
                now.retain(),
                now.priority());
        if (stored.hasWildcard() && !warnedOfWildcard.getAndSet(true)) {
            LOG.warn("The topic {} holds + or #. As in Kura, it now blocks all later data messages", topic);
        }
        return now.qos() == 0 ? null : Long.toString(stored.id());
    }

    @Override
    public void registerCloudConnectionListener(CloudConnectionListener listener) {
        connectionListeners.add(listener);
    }

    @Override
    public void unregisterCloudConnectionListener(CloudConnectionListener listener) {
        connectionListeners.remove(listener);
    }

    @Override
    public void registerCloudDeliveryListener(CloudDeliveryListener listener) {
        deliveryListeners.add(listener);
    }

    @Override
    public void unregisterCloudDeliveryListener(CloudDeliveryListener listener) {
        deliveryListeners.remove(listener);
    }

    private static Options options(Map<String, Object> properties) {
        return new Options(
                option(properties, "appId", String.class),
                option(properties, "app.topic", String.class),
                option(properties, "qos", Integer.class),
                option(properties, "retain", Boolean.class),
                option(properties, "message.type", String.class).equals("control"),
                option(properties, "priority", Integer.class));
    }

    /** As in Kura, a value of the wrong type gives way to the default. */
    private static <T> T option(Map<String, Object> properties, String name, Class<T> type) {
        Object value = properties.get(name);
        return requireNonNull(type.cast(type.isInstance(value) ? value : DEFAULTS.get(name)));
    }

    private static Definition.Attribute field(String id, PropertyType type, String defaultText) {
        return new Definition.Attribute(id, id, "", type, 0, true, defaultText, "", "", List.of());
    }
}
