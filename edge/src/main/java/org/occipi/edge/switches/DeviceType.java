package org.occipi.edge.switches;

/** What a switch's {@code device} key says that it is. */
enum DeviceType {
    SWITCH,
    /** On or off only, but on the topics that its firmware has for lights. */
    LIGHT,
    DIMMER,
    BLIND
}
