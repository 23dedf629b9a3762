package org.occipi.hal.synthetic;

/** One of the things that add up to the synthetic EEG. It is called once for each frame, in order. */
@FunctionalInterface
public interface SignalComponent {
    void addTo(double[] frameMicrovolts, double timeS);
}
