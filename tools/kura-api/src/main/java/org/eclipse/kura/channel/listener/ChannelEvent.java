package org.eclipse.kura.channel.listener;

import static java.util.Objects.requireNonNull;

import org.eclipse.kura.channel.ChannelRecord;

/** One reading for a listener. */
public class ChannelEvent {
    private final ChannelRecord channelRecord;

    public ChannelEvent(ChannelRecord channelRecord) {
        this.channelRecord = requireNonNull(channelRecord);
    }

    public ChannelRecord getChannelRecord() {
        return channelRecord;
    }
}
