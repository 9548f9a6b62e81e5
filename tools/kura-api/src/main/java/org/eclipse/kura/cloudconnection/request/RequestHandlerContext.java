package org.eclipse.kura.cloudconnection.request;

import java.util.Map;
import org.eclipse.kura.cloudconnection.publisher.CloudNotificationPublisher;
import org.jspecify.annotations.Nullable;

/** The connection that a request came through. */
public class RequestHandlerContext {
    private final @Nullable CloudNotificationPublisher notificationPublisher;
    private final Map<String, String> contextProperties;

    public RequestHandlerContext(
            @Nullable CloudNotificationPublisher notificationPublisher, Map<String, String> contextProperties) {
        this.notificationPublisher = notificationPublisher;
        this.contextProperties = contextProperties;
    }

    public @Nullable CloudNotificationPublisher getNotificationPublisher() {
        return notificationPublisher;
    }

    /** Keyed by the names of {@link RequestHandlerContextConstants}. */
    public Map<String, String> getContextProperties() {
        return contextProperties;
    }
}
