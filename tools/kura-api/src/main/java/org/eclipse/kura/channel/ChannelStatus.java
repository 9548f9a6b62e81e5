package org.eclipse.kura.channel;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The outcome of a channel's read or write. */
public class ChannelStatus {
    private final ChannelFlag flag;
    private final @Nullable String message;
    private final @Nullable Exception exception;

    public ChannelStatus(ChannelFlag flag) {
        this(flag, null, null);
    }

    public ChannelStatus(ChannelFlag flag, @Nullable String message, @Nullable Exception exception) {
        this.flag = requireNonNull(flag);
        this.message = message;
        this.exception = exception;
    }

    public ChannelFlag getChannelFlag() {
        return flag;
    }

    public @Nullable String getExceptionMessage() {
        return message;
    }

    public @Nullable Exception getException() {
        return exception;
    }
}
