package org.occipi.hal.lsl.internal;

import java.util.function.DoubleUnaryOperator;
import org.occipi.hal.recording.internal.xdf.StreamInfo;

/** Mends the stamps of senders whose faults are known. Each operator takes every stamp of one connection, in order. */
final class Restamping {
    private Restamping() {}

    static boolean isMuselsl(StreamInfo info) {
        return info.name().equalsIgnoreCase("Muse")
                && (info.field("source_id").startsWith("Muse")
                        || LslStream.of(info).labels().contains("Right AUX"));
    }

    static DoubleUnaryOperator of(StreamInfo info, double trueRateHz) {
        return isMuselsl(info) ? new Muselsl(1 / trueRateHz) : new TrueRate(info.rateHz(), trueRateHz);
    }

    /** Stamps that were counted at the stated rate are counted at the true one. Readings of a clock stay. */
    private static final class TrueRate implements DoubleUnaryOperator {
        private final double statedPeriodS;
        private final double stretch;
        private double previousS = Double.NaN;
        private double correctionS;

        TrueRate(double statedHz, double trueHz) {
            statedPeriodS = 1 / statedHz;
            stretch = statedHz / trueHz - 1;
        }

        @Override
        public double applyAsDouble(double stampS) {
            double stepS = stampS - previousS;
            previousS = stampS;
            correctionS = LslProtocol.isCounted(stepS, statedPeriodS) ? correctionS + stepS * stretch : 0;
            return stampS + correctionS;
        }
    }

    /**
     * muselsl multiplies a sample's index by a period that it keeps fitting to the clock. At each loss it skips two
     * packets too many, and the fit then wanders by seconds. The true index can be read back, and is all that is used.
     */
    private static final class Muselsl implements DoubleUnaryOperator {
        private static final int PACKET_FRAMES = 12;
        private static final int SURPLUS_PACKETS = 2;

        private final double periodS;
        private double fittedPeriodS;
        private double previousS = Double.NaN;
        private double previousStepS;
        private double firstS;
        private long index;

        /** A skip of under three packets shows a version that counts right. */
        private boolean countsRight;

        Muselsl(double periodS) {
            this.periodS = periodS;
            fittedPeriodS = periodS;
        }

        @Override
        public double applyAsDouble(double stampS) {
            double stepS = stampS - previousS;
            previousS = stampS;
            if (Double.isNaN(stepS)) {
                firstS = stampS;
                return stampS;
            }
            if (stepS > 0 && Math.abs(stepS - previousStepS) < LslProtocol.COUNTED_TOLERANCE_S) {
                fittedPeriodS = stepS;
            }
            previousStepS = stepS;
            double frames = stepS / fittedPeriodS - 1;
            long packets = Math.max(0, Math.round(frames / PACKET_FRAMES));
            // In the first second the fit itself moves the stamps by a packet or so.
            boolean settled = (double) index * periodS > 1;
            countsRight |= settled && packets > 0 && packets <= SURPLUS_PACKETS;
            index += 1 + PACKET_FRAMES * (countsRight ? packets : Math.max(0, packets - SURPLUS_PACKETS));
            return firstS + (double) index * periodS;
        }
    }
}
