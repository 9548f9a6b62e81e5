package org.eclipse.kura.cloudconnection.listener;

/** Hears about the connection to the broker, on a thread of Kura's. */
public interface CloudConnectionListener {
    void onConnectionEstablished();

    void onConnectionLost();

    void onDisconnected();
}
