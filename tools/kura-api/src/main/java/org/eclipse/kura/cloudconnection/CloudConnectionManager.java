package org.eclipse.kura.cloudconnection;

/** The one question that we ask a cloud connection. No bundle may implement this, as Kura's has more. */
public interface CloudConnectionManager {
    /** Returns true while the connection has its broker. It takes none of DataService's locks. */
    boolean isConnected();
}
