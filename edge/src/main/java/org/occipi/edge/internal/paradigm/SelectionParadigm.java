package org.occipi.edge.internal.paradigm;

/** The name under which released signatures pass a {@code paradigm.internal.Paradigm}, so it cannot move. */
public interface SelectionParadigm {
    /** The defaults and limits of the {@code control} section that depend on how a selection is made. */
    record Timings(double confirmS, double holdS, double maxHoldS, double idleS) {}

    Timings timings();
}
