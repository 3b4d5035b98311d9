package io.stipple.compute.internal.vector;

import io.stipple.compute.internal.Metric;
import io.stipple.compute.internal.Outline;
import io.stipple.compute.internal.ProductKernel;
import io.stipple.compute.internal.cpu.Lanes;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops on the Vector API.
 *
 * <p>No method in this package takes or returns a vector: one that the JIT failed to inline would
 * allocate on every call, so the loops repeat themselves instead. They also take the least of two
 * numbers that are not negative on their bits as longs, which is one instruction, where {@code min}
 * on doubles is six.
 */
public final class VectorLanes implements Lanes {
  static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = DOUBLES.length();

  /** Adding this leaves a small number's nearest integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  /** 1 on an x86 before AVX2, where Java may emulate a fused multiply-add very slowly. */
  @Override
  public int width() {
    return Usable.WIDTH;
  }

  private static final class Usable {
    private static final String ARCH = System.getProperty("os.arch");
    private static final boolean X86 = ARCH.equals("amd64") || ARCH.startsWith("x86");
    static final int WIDTH =
        X86 && IntVector.SPECIES_PREFERRED.vectorBitSize() < 256 ? 1 : VectorLanes.WIDTH;
  }

  @Override
  public ProductTiles productTiles(double[][] unit, ProductKernel kernel) {
    return AxisPairTiles.of(unit, kernel);
  }

  @Override
  public void squaredDistances(
      Metric metric,
      double[][] rows,
      int rowFrom,
      int rowTo,
      double[][] columns,
      int from,
      int to,
      double[] into) {
    if (columns.length == 2 && !metric.isPeriodic()) {
      DistanceLoops.inPlane(rows, rowFrom, rowTo, columns, from, to, into);
    } else {
      DistanceLoops.anywhere(metric.periods(), rows, rowFrom, rowTo, columns, from, to, into);
    }
  }

  @Override
  public int countAtMost(double[] values, int count, double limit) {
    return DistanceLoops.countAtMost(values, count, limit);
  }

  @Override
  public void subtractArc(Outline.Arc arc, double[] radii, int count, double[] angles) {
    ArcLoop.subtract(arc, radii, count, angles);
  }

  @Override
  public void waves(double[] unit, int count, int waves, double[][] table) {
    WaveLoops.fundamental(unit, count, table[1], table[2]);
    for (int row = 3; row < waves; row += 2) {
      WaveLoops.harmonic(table, row, count);
    }
  }

  @Override
  public void dotProducts(
      double[][] left, int leftRow, double[][] right, int rightRow, int count, double[] into) {
    WaveLoops.dotProducts(left, leftRow, right, rightRow, count, into);
    for (int product = 0; product < 9; product++) {
      into[product] = total(into, product * WIDTH, WIDTH);
    }
  }

  /** Adds lanes in a fixed order, which {@code reduceLanes} does not promise. */
  static double total(double[] lanes, int from, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += lanes[from + i];
    }
    return sum;
  }
}
