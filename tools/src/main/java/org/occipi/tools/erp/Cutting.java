package org.occipi.tools.erp;

/**
 * How epochs are cut from a recording.
 *
 * @param zeroPhase whether the band-pass runs forwards and backwards, which no live system can do
 * @param rateHz the epochs' sampling rate
 */
record Cutting(double lowHz, double highHz, boolean zeroPhase, double epochS, double rateHz) {
    int samples() {
        return (int) Math.round(epochS * rateHz);
    }
}
