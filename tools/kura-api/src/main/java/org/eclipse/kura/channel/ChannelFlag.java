package org.eclipse.kura.channel;

/** Whether a channel's read or write worked. */
public enum ChannelFlag {
    FAILURE,
    SUCCESS
}
