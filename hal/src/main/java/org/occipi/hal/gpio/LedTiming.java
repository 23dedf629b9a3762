package org.occipi.hal.gpio;

/** How late the flicker's edges have been since the start. A missed edge was skipped because the next was due. */
public record LedTiming(long edges, long missedEdges, long medianLatenessNs, long p99LatenessNs, long maxLatenessNs) {}
