package org.eclipse.kura.cloudconnection.listener;

/** Hears which messages the broker has confirmed, other publishers' too, on a thread of Kura's. */
public interface CloudDeliveryListener {
    void onMessageConfirmed(String messageId);
}
