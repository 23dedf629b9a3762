package org.occipi.hal.amplifier;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.LongSupplier;
import org.occipi.hal.DeviceException;
import org.occipi.hal.SampleBlock;
import org.occipi.hal.internal.DeviceFault;

/** Makes frames of the g.MOBIlab's stream: eight little-endian 16-bit samples each, and nothing else. */
final class MobilabParser implements FrameParser {
    private static final int FRAME_BYTES = Mobilab.INPUTS * Short.BYTES;
    private static final long RATE_WINDOW_NS = 3_000_000_000L;

    private static final double MIN_RATE_SHARE = 0.75;

    /** A pause of the reader shortens one window, and its backlog then fills the next. */
    private static final int SLOW_WINDOWS = 2;

    private final String subject;
    private final int[] slots;
    private final double[] microvoltsPerCount;
    private final LongSupplier nanoClock;
    private final MobilabAlignment alignment = new MobilabAlignment();
    private final short[] counts = new short[Mobilab.INPUTS];
    private final double[] frame;
    private long windowStartNs;
    private long windowFrames;
    private int slowWindows;

    MobilabParser(String subject, Wiring wiring, List<Double> sensitivitiesMicrovolts, LongSupplier nanoClock) {
        this.subject = subject;
        this.slots = wiring.slots(Mobilab.INPUTS);
        this.microvoltsPerCount = sensitivitiesMicrovolts.stream()
                .mapToDouble(Mobilab::microvoltsPerCount)
                .toArray();
        this.nanoClock = nanoClock;
        this.frame = new double[slots.length];
    }

    @Override
    public void parse(ByteBuffer bytes, SampleBlock block) throws DeviceException {
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        while (!block.isFull() && bytes.remaining() >= FRAME_BYTES) {
            for (int input = 0; input < counts.length; input++) {
                counts[input] = bytes.getShort();
            }
            if (!alignment.accepts(counts)) {
                throw fault(block, "sends frames that are out of step or mere noise");
            }
            for (int channel = 0; channel < slots.length; channel++) {
                frame[channel] = counts[slots[channel]] * microvoltsPerCount[channel];
            }
            block.add(frame);
        }
        if (block.frames() > 0) {
            if (bytes.remaining() < FRAME_BYTES && !alignment.acceptsPauseAt(bytes.remaining())) {
                throw fault(block, "has lost bytes, which mixes up its channels");
            }
            checkRate(block);
        }
    }

    @Override
    public DeviceException stall(String name) {
        return DeviceFault.SILENT.exception(name
                + " has gone silent. Check that it is on, that its light is not blinking red for fresh batteries, and that "
                + "its cable or Bluetooth link is sound.");
    }

    private void checkRate(SampleBlock block) throws DeviceException {
        long nowNs = nanoClock.getAsLong();
        if (windowFrames == 0) {
            windowStartNs = nowNs;
        }
        windowFrames += block.frames();
        if (nowNs - windowStartNs >= RATE_WINDOW_NS) {
            boolean slow = windowFrames < MIN_RATE_SHARE * Mobilab.RATE_HZ * (nowNs - windowStartNs) / 1e9;
            slowWindows = slow ? slowWindows + 1 : 0;
            if (slowWindows == SLOW_WINDOWS) {
                throw fault(block, "sends far fewer than 256 frames a second");
            }
            windowFrames = 0;
        }
    }

    private DeviceException fault(SampleBlock block, String symptom) {
        block.clear();
        return DeviceFault.GARBLED.exception(
                subject + " " + symptom + ". A restart of the stream cures a slip. If this recurs, check "
                        + "the cable or Bluetooth link, and that the ground and reference electrodes are on.");
    }
}
