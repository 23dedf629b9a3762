package org.occipi.hal.recording;

/** An annotation, timed from the first sample on a clock that runs on through gaps. */
public record Event(double timeS, double durationS, String label) {}
