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
        double real = 0;
        double imaginary = 0;
        for (int c = 0; c < re.length; c++) {
            real += axis.re[c] * re[c] + axis.im[c] * im[c];
            imaginary += axis.re[c] * im[c] - axis.im[c] * re[c];
        }
        add(times * real, times * imaginary, axis);
    }

    void scale(double factorRe, double factorIm) {
        for (int c = 0; c < re.length; c++) {
            double real = re[c];
            double imaginary = im[c];
            re[c] = factorRe * real - factorIm * imaginary;
            im[c] = factorRe * imaginary + factorIm * real;
        }
    }

    double power() {
        double sum = 0;
        for (int c = 0; c < re.length; c++) {
            sum += re[c] * re[c] + im[c] * im[c];
        }
        return sum;
    }

    /** Becomes M x, for a real square M and another vector x. Two rows, which may be the same, share one pass. */
    void setProduct(DMatrixRMaj matrix, Phasors x) {
        double[] m = matrix.data;
        double[] xRe = x.re;
        double[] xIm = x.im;
        int n = xRe.length;
        for (int a = 0, b = n - 1; a <= b; a++, b--) {
            double reA = 0;
            double imA = 0;
            double reB = 0;
            double imB = 0;
            for (int j = 0, atA = a * n, atB = b * n; j < n; j++) {
                reA += m[atA + j] * xRe[j];
                imA += m[atA + j] * xIm[j];
                reB += m[atB + j] * xRe[j];
                imB += m[atB + j] * xIm[j];
            }
            re[a] = reA;
            im[a] = imA;
            re[b] = reB;
            im[b] = imB;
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
