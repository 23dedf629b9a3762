package org.occipi.hal.recording;

import java.util.ArrayList;
import java.util.List;
import org.occipi.hal.BadInputException;
import org.occipi.hal.SampleBlock;

/** A whole recording in memory, for offline work. Gaps take no room: the rows hold only the frames present. */
public final class LoadedRecording {
    /** 2 GiB: nine hours of 32 channels at 256 Hz. */
    private static final long MAX_VALUES = 1L << 28;

    private static final long VALUES_PER_MB = (1 << 20) / Double.BYTES;

    private final double rateHz;
    private final double[][] microvolts;
    private final List<Gap> gaps;

    private LoadedRecording(double rateHz, double[][] microvolts, List<Gap> gaps) {
        this.rateHz = rateHz;
        this.microvolts = microvolts;
        this.gaps = List.copyOf(gaps);
    }

    /** Refuses a recording that would take more than half of the heap, or more than 2 GiB. */
    public static LoadedRecording of(Recording recording) {
        int channels = recording.format().channelCount();
        long limit = Math.min(MAX_VALUES, Runtime.getRuntime().maxMemory() / 2 / Double.BYTES);
        if (recording.frames() > limit / channels) {
            throw new BadInputException(recording.name() + " needs " + recording.frames() * channels / VALUES_PER_MB
                    + " MB of memory for this command, and " + limit / VALUES_PER_MB
                    + " MB is the limit. Pick fewer channels with --channels, or use a shorter recording.");
        }
        double[][] microvolts = new double[channels][(int) recording.frames()];
        List<Gap> gaps = new ArrayList<>();
        SampleBlock block = new SampleBlock(channels, 256);
        try (SampleStream samples = recording.samples()) {
            for (int next = 0; samples.read(block); next += block.frames()) {
                if (block.lostFrames() > 0) {
                    gaps.add(new Gap(next, block.lostFrames()));
                }
                for (int channel = 0; channel < channels; channel++) {
                    for (int frame = 0; frame < block.frames(); frame++) {
                        microvolts[channel][next + frame] = block.microvolts(frame, channel);
                    }
                }
            }
        }
        return new LoadedRecording(recording.format().rateHz(), microvolts, gaps);
    }

    /** A row for each channel. The arrays are the caller's to change. */
    public double[][] microvolts() {
        return microvolts;
    }

    public int frames() {
        return microvolts[0].length;
    }

    public List<Gap> gaps() {
        return gaps;
    }

    /** The frame nearest to an event's time, or -1 if that lies in a gap or outside the recording. */
    public int frameAt(double timeS) {
        long frame = Math.round(timeS * rateHz);
        for (Gap gap : gaps) {
            if (frame < gap.frame()) {
                break;
            }
            frame -= gap.lostFrames();
            if (frame < gap.frame()) {
                return -1;
            }
        }
        return frame >= 0 && frame < frames() ? (int) frame : -1;
    }

    /** Whether these frames all exist and no gap parts them. */
    public boolean isUnbroken(int firstFrame, int length) {
        long end = (long) firstFrame + length;
        return firstFrame >= 0
                && end <= frames()
                && gaps.stream().noneMatch(gap -> gap.frame() > firstFrame && gap.frame() < end);
    }
}
