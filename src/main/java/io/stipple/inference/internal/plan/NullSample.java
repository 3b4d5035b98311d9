package io.stipple.inference.internal.plan;

import io.stipple.internal.SortedValues;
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
    return (1.0 + SortedValues.countAtMost(sorted(column), x + slack(x))) / (size() + 1);
  }

  /** (1 + the number of replicates at least x) / (N + 1). */
  public double upperTail(int column, double x) {
    return (1.0 + size() - SortedValues.countBelow(sorted(column), x - slack(x))) / (size() + 1);
  }

  private static double slack(double x) {
    return Double.isInfinite(x) ? 0 : TIE * Math.abs(x);
  }

  private double[] sorted(int column) {
    return sortedColumns.computeIfAbsent(
        column, c -> Arrays.stream(rows).mapToDouble(row -> row[c]).sorted().toArray());
  }
}
