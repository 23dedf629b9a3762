package org.occipi.edge.mqtt;

/**
 * Why a broker cannot be used.
 *
 * @param message the cause and the remedy, for the user
 */
public record BrokerFault(Kind kind, String message) {
    /** What would mend it. */
    public enum Kind {
        /** A login: this one was refused, or the broker passes nothing without one. */
        LOGIN,
        /** Trust in the broker's certificate. */
        CERTIFICATE,
        OTHER
    }
}
