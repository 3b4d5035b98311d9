package io.stipple.compute.internal.vector;

import static io.stipple.compute.internal.vector.VectorLanes.DOUBLES;
import static io.stipple.compute.internal.vector.VectorLanes.WIDTH;

import io.stipple.compute.internal.Outline;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The angle that an edge subtends inside many circles, by a polynomial arccosine. */
final class ArcLoop {
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** The Chebyshev series of arccos(x) / √(1 − x) on [0, 1], which is exact to about 1e-15. */
  private static final double[] SERIES = new double[18];

  static {
    int nodes = 2 * SERIES.length;
    for (int node = 0; node < nodes; node++) {
      double angle = Math.PI * (node + 0.5) / nodes;
      double x = (1 + StrictMath.cos(angle)) / 2;
      double value = StrictMath.acos(x) / Math.sqrt(1 - x);
      for (int k = 0; k < SERIES.length; k++) {
        SERIES[k] += (k == 0 ? 1.0 : 2.0) / nodes * value * StrictMath.cos(k * angle);
      }
    }
  }

  private ArcLoop() {}

  static void subtract(Outline.Arc arc, double[] radii, int count, double[] angles) {
    DoubleVector height = DoubleVector.broadcast(DOUBLES, arc.height());
    DoubleVector before = DoubleVector.broadcast(DOUBLES, -arc.from());
    DoubleVector after = DoubleVector.broadcast(DOUBLES, arc.to());
    DoubleVector sign = DoubleVector.broadcast(DOUBLES, arc.sign());
    for (int i = 0; i < count; i += WIDTH) {
      DoubleVector cosine =
          height
              .div(DoubleVector.fromArray(DOUBLES, radii, i))
              .reinterpretAsLongs()
              .min(ONE)
              .reinterpretAsDoubles();
      DoubleVector twice = cosine.mul(4).sub(2);
      DoubleVector next = DoubleVector.zero(DOUBLES);
      DoubleVector last = next;
      for (int k = SERIES.length - 1; k > 0; k--) {
        DoubleVector term = twice.fma(next, DoubleVector.broadcast(DOUBLES, SERIES[k]).sub(last));
        last = next;
        next = term;
      }
      DoubleVector half =
          twice.mul(0.5).mul(next).sub(last).add(SERIES[0]).mul(cosine.neg().add(1).sqrt());
      DoubleVector hidden =
          half.blend(before, before.compare(VectorOperators.LT, half))
              .add(half.blend(after, after.compare(VectorOperators.LT, half)));
      hidden = hidden.blend(0, hidden.compare(VectorOperators.LT, 0));
      DoubleVector.fromArray(DOUBLES, angles, i).sub(hidden.mul(sign)).intoArray(angles, i);
    }
  }
}
