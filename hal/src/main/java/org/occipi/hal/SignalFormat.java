package org.occipi.hal;

import java.util.List;

/** The electrodes of a signal, in the order of a frame, and its nominal sampling rate. */
public record SignalFormat(List<String> channels, double rateHz) {
    public SignalFormat {
        channels = List.copyOf(channels);
    }

    public int channelCount() {
        return channels.size();
    }

    /** The position of an electrode, in any letter case, or -1. */
    public int indexOf(String electrode) {
        for (int channel = 0; channel < channels.size(); channel++) {
            if (channels.get(channel).equalsIgnoreCase(electrode)) {
                return channel;
            }
        }
        return -1;
    }
}
