package io.stipple.spark;

import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Adds radial sums of parts of one pattern. */
final class RadialTerms {
  private RadialTerms() {}

  /** The first term, plus {@code times} each of the others. */
  static RadialSums combine(List<RadialSums> terms, int times) {
    long[] pairs = terms.get(0).pairs().clone();
    for (RadialSums term : terms.subList(1, terms.size())) {
      Arrays.setAll(pairs, k -> pairs[k] + times * term.pairs()[k]);
    }
    double[][] powers = new double[terms.get(0).powers().length][];
    Arrays.setAll(powers, e -> combine(terms, times, term -> term.powers()[e]));
    return new RadialSums(pairs, combine(terms, times, RadialSums::weighted), powers);
  }

  private static double[] combine(
      List<RadialSums> terms, int times, Function<RadialSums, double[]> row) {
    double[] totals = new double[row.apply(terms.get(0)).length];
    for (int k = 0; k < totals.length; k++) {
      CompensatedSum sum = new CompensatedSum();
      boolean infinite = false;
      for (int t = 0; t < terms.size(); t++) {
        double value = row.apply(terms.get(t))[k];
        // Whichever piece met the pair with an infinite term, the pattern has it.
        infinite |= Double.isInfinite(value);
        sum.add(t == 0 ? value : times * value);
      }
      totals[k] = infinite ? Double.POSITIVE_INFINITY : sum.value();
    }
    return totals;
  }
}
