package org.occipi.edge.stimulus;

/** What the LEDs show. Bit k is target k; at most one of the masks is set. */
record Light(int flickering, int steady) {
    static final Light DARK = new Light(0, 0);

    static Light flicker(int mask) {
        return new Light(mask, 0);
    }

    static Light steady(int mask) {
        return new Light(0, mask);
    }

    /** The same, with every other target dark. */
    Light within(int mask) {
        return new Light(flickering & mask, steady & mask);
    }
}
