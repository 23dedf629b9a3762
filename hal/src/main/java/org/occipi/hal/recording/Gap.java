package org.occipi.hal.recording;

/** Frames missing from a recording, just before the present frame of this index. */
public record Gap(long frame, long lostFrames) {}
