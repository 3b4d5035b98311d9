package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLoops.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLoops.WIDTH;

import io.stipple.compute.internal.index.Outline;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/** The isotropic weights of many circles about one point, by a polynomial arccosine. */
final class ArcLoops {
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** Less half of a number's bits, this is its inverse square root to within 4%. */
  private static final long INVERSE_ROOT = 0x5FE6EB50C7B537A9L;

  /** arccos(x) / √(1 − x) on [0, 1] in powers of 2x − 1, which is exact to about 1e-15. */
  private static final double[] SERIES = interpolate(18);

  private ArcLoops() {}

  /** Adds up the Chebyshev series, power by power. */
  private static double[] interpolate(int terms) {
    double[] powers = new double[terms];
    int nodes = 2 * terms;
    for (int k = 0; k < terms; k++) {
      double weight = 0;
      for (int node = 0; node < nodes; node++) {
        double angle = Math.PI * (node + 0.5) / nodes;
        double x = (1 + StrictMath.cos(angle)) / 2;
        weight += StrictMath.acos(x) / Math.sqrt(1 - x) * StrictMath.cos(k * angle);
      }
      double[] chebyshev = PolynomialsUtils.createChebyshevPolynomial(k).getCoefficients();
      for (int power = 0; power <= k; power++) {
        powers[power] += (k == 0 ? 1.0 : 2.0) / nodes * weight * chebyshev[power];
      }
    }
    return powers;
  }

  /**
   * Sets each angle, and finds 1 / radius by Newton's steps, since the divider is the bottleneck.
   */
  static void start(double angle, double[] squares, int count, double[] inverses, double[] angles) {
    DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector square = DoubleVector.fromArray(DOUBLES, squares, i);
      DoubleVector lessHalf = square.mul(-0.5);
      DoubleVector root =
          LongVector.broadcast(LongVector.SPECIES_PREFERRED, INVERSE_ROOT)
              .sub(square.reinterpretAsLongs().lanewise(VectorOperators.LSHR, 1))
              .reinterpretAsDoubles();
      root = lessHalf.mul(root).fma(root, half).fma(root, root);
      root = lessHalf.mul(root).fma(root, half).fma(root, root);
      root = lessHalf.mul(root).fma(root, half).fma(root, root);
      lessHalf.mul(root).fma(root, half).fma(root, root).intoArray(inverses, i);
      DoubleVector.broadcast(DOUBLES, angle).intoArray(angles, i);
    }
  }

  /** Takes from each angle what an edge subtends inside its circle. */
  static void subtract(Outline.Arc arc, double[] inverses, int count, double[] angles) {
    DoubleVector height = DoubleVector.broadcast(DOUBLES, arc.height());
    DoubleVector before = DoubleVector.broadcast(DOUBLES, -arc.from());
    DoubleVector after = DoubleVector.broadcast(DOUBLES, arc.to());
    DoubleVector lessSign = DoubleVector.broadcast(DOUBLES, -arc.sign());
    DoubleVector one = DoubleVector.broadcast(DOUBLES, 1);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector cosine =
          height
              .mul(DoubleVector.fromArray(DOUBLES, inverses, i))
              .reinterpretAsLongs()
              .min(ONE)
              .reinterpretAsDoubles();
      DoubleVector t = cosine.add(cosine).sub(one);
      DoubleVector square = t.mul(t);
      DoubleVector even = DoubleVector.broadcast(DOUBLES, SERIES[SERIES.length - 2]);
      DoubleVector odd = DoubleVector.broadcast(DOUBLES, SERIES[SERIES.length - 1]);
      for (int k = SERIES.length - 4; k >= 0; k -= 2) {
        even = even.fma(square, DoubleVector.broadcast(DOUBLES, SERIES[k]));
        odd = odd.fma(square, DoubleVector.broadcast(DOUBLES, SERIES[k + 1]));
      }
      // The half angle is not negative, so comparing bits as longs finds each least and greatest.
      LongVector half = odd.fma(t, even).mul(one.sub(cosine).sqrt()).reinterpretAsLongs();
      half.min(before.reinterpretAsLongs())
          .reinterpretAsDoubles()
          .add(half.min(after.reinterpretAsLongs()).reinterpretAsDoubles())
          .reinterpretAsLongs()
          .max(0)
          .reinterpretAsDoubles()
          .fma(lessSign, DoubleVector.fromArray(DOUBLES, angles, i))
          .intoArray(angles, i);
    }
  }

  /**
   * Turns each angle into its weight less 1, or 0 where the squared distance is up to the floor.
   */
  static void finish(double floor, double[] squares, int count, double[] angles) {
    DoubleVector whole = DoubleVector.broadcast(DOUBLES, 2 * Math.PI);
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector angle = DoubleVector.fromArray(DOUBLES, angles, i);
      whole
          .div(angle.blend(0, angle.compare(VectorOperators.LE, Outline.NO_ANGLE)))
          .sub(1)
          .blend(0, DoubleVector.fromArray(DOUBLES, squares, i).compare(VectorOperators.LE, floor))
          .intoArray(angles, i);
    }
  }
}
