package org.occipi.edge.training;

/** A target that was selected, and the time of the newest sample that the decoder had seen. */
public record Selection(double timeS, double frequencyHz) {}
