package org.occipi.edge.evidence;

import java.util.Arrays;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** One complex amplitude for each channel. */
final class Phasors {
    final double[] re;
    final double[] im;

    Phasors(int channels) {
        re = new double[channels];
        im = new double[channels];
    }

    static Phasors[] array(int count, int channels) {
        return Stream.generate(() -> new Phasors(channels)).limit(count).toArray(Phasors[]::new);
    }

    int size() {
        return re.length;
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    void setTo(Phasors x) {
        System.arraycopy(x.re, 0, re, 0, re.length);
        System.arraycopy(x.im, 0, im, 0, im.length);
    }

    void add(double weight, Phasors x) {
        for (int c = 0; c < re.length; c++) {
            re[c] += weight * x.re[c];
            im[c] += weight * x.im[c];
        }
    }

    /** The same with a complex weight. */
    void add(double weightRe, double weightIm, Phasors x) {
        double[] ownRe = re;
        double[] ownIm = im;
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int c = 0; c < ownRe.length; c++) {
            double real = xRe[c];
            double imaginary = xIm[c];
            ownRe[c] += weightRe * real - weightIm * imaginary;
            ownIm[c] += weightRe * imaginary + weightIm * real;
        }
    }

    /** Adds so many times its own projection on a unit vector. */
    void addProjection(double times, Phasors axis) {
        double[] ownRe = re;
        double[] ownIm = im;
        double[] axisRe = axis.re;
        double[] axisIm = axis.im;
        double real = 0;
        double imaginary = 0;
        for (int c = 0; c < ownRe.length; c++) {
            real += axisRe[c] * ownRe[c] + axisIm[c] * ownIm[c];
            imaginary += axisRe[c] * ownIm[c] - axisIm[c] * ownRe[c];
        }
        add(times * real, times * imaginary, axis);
    }

    void scale(double factor) {
        for (int c = 0; c < re.length; c++) {
            re[c] *= factor;
            im[c] *= factor;
        }
    }

    double power() {
        double sum = 0;
        for (int c = 0; c < re.length; c++) {
            sum += re[c] * re[c] + im[c] * im[c];
        }
        return sum;
    }

    /** Becomes M x, for a real square M and another vector x. */
    void setProduct(DMatrixRMaj matrix, Phasors x) {
        double[] m = matrix.data;
        double[] xRe = x.re;
        double[] xIm = x.im;
        for (int i = 0, at = 0; i < xRe.length; i++) {
            double real = 0;
            double imaginary = 0;
            for (int j = 0; j < xRe.length; j++) {
                double element = m[at++];
                real += element * xRe[j];
                imaginary += element * xIm[j];
            }
            re[i] = real;
            im[i] = imaginary;
        }
    }

    /** Sets the matrix to keep M + add Re(x x^H). */
    void blendInto(DMatrixRMaj matrix, double keep, double add) {
        double[] m = matrix.data;
        int n = re.length;
        for (int i = 0; i < n; i++) {
            double real = add * re[i];
            double imaginary = add * im[i];
            for (int j = 0; j <= i; j++) {
                double value = keep * m[i * n + j] + real * re[j] + imaginary * im[j];
                m[i * n + j] = value;
                m[j * n + i] = value;
            }
        }
    }
}
