package org.occipi.edge.decode;

/** An electrode's condition. Any but {@link #GOOD} is set aside until it recovers. */
public enum ChannelState {
    GOOD,
    FLAT,
    RAILED,
    BRIDGED,
    NOISY,
    /** It delivers values that are not numbers. */
    INVALID
}
