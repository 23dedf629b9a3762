package org.occipi.hal.emulator;

/** What can be wrong with an emulated amplifier. */
public enum Fault {
    NONE,
    /** The port is gone. */
    UNPLUGGED,
    /** Nothing gets through in either direction, while the device runs on. */
    SILENCE,
    /** Every byte from the device is replaced by a random one. */
    NOISE,
    /** The device has no power and forgets its settings. A Cyton's dongle still answers. */
    BOARD_OFF
}
