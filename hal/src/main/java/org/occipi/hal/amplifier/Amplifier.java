package org.occipi.hal.amplifier;

import java.util.Optional;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.SignalFormat;

/** A source of live EEG. One thread uses it; after a failure it is closed and opened again. */
public interface Amplifier extends AutoCloseable {
    /** Known before the device is, and never changes. */
    SignalFormat format();

    /** Connects, configures the device and starts the stream. May take several seconds. */
    void open() throws DeviceException;

    /**
     * Replaces the block's content with the frames that have arrived, waiting at most about 200 ms for the first.
     * Allocates nothing.
     *
     * @throws DeviceException when the link is lost or has stalled
     */
    void read(SampleBlock block) throws DeviceException;

    /**
     * How old the newest frame of the last read already was, if the source stamps its frames, and otherwise 0. Without
     * stamps a frame is dated from its index, which cannot reveal a delay that was there from the start.
     */
    default long delayNs() {
        return 0;
    }

    /** The rate that the device's own clock really has, or NaN while that is unknown. Any thread may ask. */
    default double measuredRateHz() {
        return Double.NaN;
    }

    /** What is wrong with a stream that still flows, and the remedy. Any thread may ask. */
    default Optional<String> advice() {
        return Optional.empty();
    }

    /** Stops the stream and releases the device. Harmless when it is not open. */
    @Override
    void close();
}
