package org.occipi.hal;

/** A reusable buffer of consecutive frames, a frame being one sample of every channel. A gap can only precede it. */
public final class SampleBlock {
    private final int channels;
    private final int capacity;
    private final double[] microvolts;
    private int frames;
    private long lostFrames;

    public SampleBlock(int channels, int capacityFrames) {
        this.channels = channels;
        this.capacity = capacityFrames;
        this.microvolts = new double[channels * capacityFrames];
    }

    public int channels() {
        return channels;
    }

    public int frames() {
        return frames;
    }

    public boolean isFull() {
        return frames == capacity;
    }

    /** How many frames are missing before the first one; an estimate when the source could not count them. */
    public long lostFrames() {
        return lostFrames;
    }

    public double microvolts(int frame, int channel) {
        return microvolts[frame * channels + channel];
    }

    public void copyFrame(int frame, double[] into) {
        System.arraycopy(microvolts, frame * channels, into, 0, channels);
    }

    public void clear() {
        frames = 0;
        lostFrames = 0;
    }

    /** Reports missing frames; the block must still be empty. */
    public void addGap(long missingFrames) {
        if (frames > 0) {
            throw new IllegalStateException("a gap must start a new block");
        }
        lostFrames += missingFrames;
    }

    public void add(double[] frameMicrovolts) {
        System.arraycopy(frameMicrovolts, 0, microvolts, frames * channels, channels);
        frames++;
    }
}
