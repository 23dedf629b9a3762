package org.occipi.edge.control;

/**
 * What became of an action.
 *
 * @param timeNs on the daemon's monotonic clock
 * @param outcome {@code sent}, {@code confirmed}, {@code unconfirmed}, {@code dropped}, {@code started}, {@code
 *     stopped} or {@code refused}
 * @param detail the reason, or empty
 */
public record ActionReport(long timeNs, String action, String outcome, String detail) {}
