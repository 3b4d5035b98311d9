package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.job.Workers;
import io.stipple.numeric.internal.CompensatedSum;

/** A term over one axis, which is a running sum, or over none. */
final class LineSum {
  private static final int BLOCK = 1024;

  private LineSum() {}

  static double of(SortedPoints points, Term term, Workers workers) {
    FactoredKernel kernel = term.kernel();
    double[] keys = points.keys();
    double[] weights = new double[Math.min(BLOCK, keys.length)];
    CompensatedSum earlier = new CompensatedSum();
    CompensatedSum total = new CompensatedSum();
    double current = 0;
    for (int from = 0; from < keys.length; from += BLOCK) {
      workers.checkCancelled();
      int count = Math.min(BLOCK, keys.length - from);
      term.weight().fill(points.columns(), from, count, weights);
      for (int i = 0; i < count; i++) {
        double place = keys[from + i];
        double cell = kernel.cell(place);
        if (cell != current) {
          earlier.scale(cell - current == 1 ? kernel.link() : 0);
          current = cell;
        }
        double early = kernel.early(place);
        double own = weights[i] * early;
        total.add(weights[i] * kernel.late(place, early) * (2 * earlier.value() + own));
        earlier.add(own);
      }
    }
    return total.value();
  }

  /** (Σ w)². */
  static double ofWeights(double[][] columns, Term.Weight weight) {
    int n = columns[0].length;
    double[] weights = new double[Math.min(BLOCK, n)];
    CompensatedSum sum = new CompensatedSum();
    for (int from = 0; from < n; from += BLOCK) {
      int count = Math.min(BLOCK, n - from);
      weight.fill(columns, from, count, weights);
      for (int i = 0; i < count; i++) {
        sum.add(weights[i]);
      }
    }
    return sum.value() * sum.value();
  }
}
