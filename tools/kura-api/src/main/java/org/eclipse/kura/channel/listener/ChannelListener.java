package org.eclipse.kura.channel.listener;

/** Takes a channel's readings, on the driver's thread. */
public interface ChannelListener {
    void onChannelEvent(ChannelEvent event);
}
