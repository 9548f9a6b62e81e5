package org.eclipse.kura.driver;

/** The attributes that a driver adds to an asset's channels. */
public interface ChannelDescriptor {
    /** Must be a {@code List<Tad>}. */
    Object getDescriptor();
}
