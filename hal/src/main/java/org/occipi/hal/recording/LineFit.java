package org.occipi.hal.recording;

/** The least-squares line through points that arrive one by one (Welford's update). */
final class LineFit {
    private long count;
    private double meanX;
    private double meanY;
    private double sumXx;
    private double sumXy;
    private double sumYy;

    void add(double x, double y) {
        double dx = x - meanX;
        double dy = y - meanY;
        count++;
        meanX += dx / (double) count;
        meanY += dy / (double) count;
        sumXx += dx * (x - meanX);
        sumXy += dx * (y - meanY);
        sumYy += dy * (y - meanY);
    }

    /** Adds another line's scatter, so that both are fitted with one slope. */
    void pool(LineFit other) {
        count += other.count;
        sumXx += other.sumXx;
        sumXy += other.sumXy;
        sumYy += other.sumYy;
    }

    /** NaN for fewer than two points. */
    double slope() {
        return sumXy / sumXx;
    }

    /** How far the slope may be off when the residuals are as correlated as they can be. */
    double slopeError() {
        return Math.sqrt(Math.max(0, sumYy - sumXy * slope()) / sumXx);
    }

    double at(double x, double slope) {
        return meanY + slope * (x - meanX);
    }
}
