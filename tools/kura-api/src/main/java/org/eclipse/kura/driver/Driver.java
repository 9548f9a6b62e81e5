package org.eclipse.kura.driver;

import java.util.List;
import java.util.Map;
import org.eclipse.kura.channel.ChannelRecord;
import org.eclipse.kura.channel.listener.ChannelListener;
import org.jspecify.annotations.Nullable;

/** A device behind assets. Assets call it concurrently, and never call {@link #connect} or {@link #disconnect}. */
public interface Driver {
    String DRIVER_PID_PROPERTY_NAME = "driver.pid";

    void connect() throws ConnectionException;

    void disconnect() throws ConnectionException;

    ChannelDescriptor getChannelDescriptor();

    /** Fills in the value, status and timestamp of each record. */
    void read(List<ChannelRecord> records) throws ConnectionException;

    /** Writes each record's value, and fills in its status and timestamp. */
    void write(List<ChannelRecord> records) throws ConnectionException;

    /** Null makes the asset use {@link #read}. */
    @Nullable
    PreparedRead prepareRead(List<ChannelRecord> records);

    void registerChannelListener(Map<String, Object> channelConfig, ChannelListener listener)
            throws ConnectionException;

    void unregisterChannelListener(ChannelListener listener) throws ConnectionException;

    /** The whole device is lost, rather than one channel. */
    final class ConnectionException extends Exception {
        public ConnectionException(String message) {
            super(message);
        }

        public ConnectionException(String message, Throwable cause) {
            super(message, cause);
        }

        public ConnectionException(Throwable cause) {
            super(cause);
        }
    }
}
