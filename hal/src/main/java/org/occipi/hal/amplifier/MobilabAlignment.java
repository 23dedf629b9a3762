package org.occipi.hal.amplifier;

/**
 * Watches for signs that the g.MOBIlab's stream, which has no header or counter, is no longer read in step.
 *
 * <p>EEG is smooth, but its low bytes are not. After a slip by an odd number of bytes the frames look smoother with
 * their bytes swapped than without; a large artifact never does that. A slip by an even number only rotates the
 * channels, and shows when a link that always paused between frames begins always to pause inside one.
 */
final class MobilabAlignment {
    private static final double SWAPPED_MIN_STEP = 1000;
    private static final int SWAPPED_FRAMES = 4;

    /** Random bytes step by 21,845 counts on average, and 400 uV of 60 Hz mains by 17,900. */
    private static final double NOISE_STEP = 19_000;

    private static final double NOISE_MEMORY_FRAMES = 16;
    private static final int STEADY_PAUSES = 32;

    private final short[] previous = new short[Mobilab.INPUTS];
    private double recentStep;
    private int swappedFrames;
    private int pauseOffset;
    private int pausesAtOffset;
    private boolean pausesBetweenFrames;

    /** Takes the next frame; false when the frames have stopped being EEG. */
    boolean accepts(short[] counts) {
        double step = 0;
        double swappedStep = 0;
        for (int input = 0; input < counts.length; input++) {
            if (!isRailed(counts[input]) && !isRailed(previous[input])) {
                step += Math.abs(counts[input] - previous[input]);
                swappedStep += Math.abs(Short.reverseBytes(counts[input]) - Short.reverseBytes(previous[input]));
            }
            previous[input] = counts[input];
        }
        recentStep += (step / counts.length - recentStep) / NOISE_MEMORY_FRAMES;
        swappedFrames = step > SWAPPED_MIN_STEP * counts.length && step > 2 * swappedStep ? swappedFrames + 1 : 0;
        return swappedFrames < SWAPPED_FRAMES && recentStep < NOISE_STEP;
    }

    /** Takes the place within a frame at which the bytes ran out; false when that place has moved for good. */
    boolean acceptsPauseAt(int offsetBytes) {
        pausesAtOffset = offsetBytes == pauseOffset ? Math.min(STEADY_PAUSES, pausesAtOffset + 1) : 1;
        pauseOffset = offsetBytes;
        if (pausesAtOffset < STEADY_PAUSES) {
            return true;
        }
        pausesBetweenFrames |= offsetBytes == 0;
        return offsetBytes == 0 || !pausesBetweenFrames;
    }

    private static boolean isRailed(short counts) {
        return Math.abs(counts) >= Short.MAX_VALUE;
    }
}
