package org.occipi.edge.p300;

import org.occipi.edge.decode.Decision;
import org.occipi.edge.decode.Decoder;

/** Stands in until there is a model: it flashes, so that a calibration can be recorded, and never selects. */
final class UncalibratedDecoder implements Decoder {
    private final Flashes flashes;

    UncalibratedDecoder(Flashes flashes) {
        this.flashes = flashes;
    }

    @Override
    public boolean accept(double[] frameMicrovolts, int usableChannels, boolean hold, Decision decision) {
        int flashed = flashes.next();
        decision.setFlash(flashed, flashed == 0 ? 0 : flashes.delayS());
        decision.set(Decision.NONE, Decision.NONE);
        return flashed != 0;
    }

    @Override
    public void restart() {
        flashes.restart();
    }
}
