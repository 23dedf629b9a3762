package org.occipi.edge.switches;

/** The firmware that a switch runs. */
public enum SwitchKind {
    TASMOTA,
    SHELLY_GEN1,
    SHELLY_GEN2,
    ZIGBEE2MQTT,
    ESPHOME,
    /** Any device that takes one payload for on and another for off. */
    PLAIN
}
