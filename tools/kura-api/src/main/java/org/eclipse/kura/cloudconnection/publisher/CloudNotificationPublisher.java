package org.eclipse.kura.cloudconnection.publisher;

/** Publishes the progress of a long request. */
public interface CloudNotificationPublisher extends CloudPublisher {}
