package org.eclipse.kura.cloudconnection.request;

/** Their names are the keys of a context's properties. */
public enum RequestHandlerContextConstants {
    TENANT_ID,
    DEVICE_ID,
    NOTIFICATION_PUBLISHER_PID
}
