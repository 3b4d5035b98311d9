package io.stipple.inference.internal.plan;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The rows measured on the Monte Carlo replicates. */
public final class NullSample {
  public static final NullSample EMPTY = new NullSample(new double[0][]);

  /** Values this close are ties, so that rounding on one back end cannot change a rank. */
  private static final double TIE = 1e-12;

  private final double[][] rows;
  private final Map<Integer, double[]> sortedColumns = new ConcurrentHashMap<>();

  public NullSample(double[][] rows) {
    this.rows = rows;
  }

  /** One row a replicate, not copied. */
  public double[][] rows() {
    return rows;
  }

  public int size() {
    return rows.length;
  }

  /** (1 + the number of replicates at most x) / (N + 1). */
  public double lowerTail(int column, double x) {
    return (1.0 + countBelow(sorted(column), x + slack(x), true)) / (size() + 1);
  }

  /** (1 + the number of replicates at least x) / (N + 1). */
  public double upperTail(int column, double x) {
    return (1.0 + size() - countBelow(sorted(column), x - slack(x), false)) / (size() + 1);
  }

  private static double slack(double x) {
    return Double.isInfinite(x) ? 0 : TIE * Math.abs(x);
  }

  private double[] sorted(int column) {
    return sortedColumns.computeIfAbsent(
        column, c -> Arrays.stream(rows).mapToDouble(row -> row[c]).sorted().toArray());
  }

  private static int countBelow(double[] sorted, double x, boolean orEqual) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < x || (orEqual && sorted[middle] == x)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
