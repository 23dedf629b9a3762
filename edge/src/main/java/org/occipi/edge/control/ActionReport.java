package org.occipi.edge.control;

/**
 * What became of an action.
 *
 * @param timeNs on the daemon's monotonic clock
 * @param outcome {@code sent}, {@code confirmed}, {@code unconfirmed}, {@code dropped}, {@code started}, {@code
 *     stopped} or {@code refused}
 * @param detail the reason, or empty
 * @param label the action as the person knows it
 */
public record ActionReport(long timeNs, String action, String outcome, String detail, String label) {
    /** For an action that has no label but its name. */
    public ActionReport(long timeNs, String action, String outcome, String detail) {
        this(timeNs, action, outcome, detail, action);
    }
}
