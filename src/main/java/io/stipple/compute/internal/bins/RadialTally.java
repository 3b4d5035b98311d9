package io.stipple.compute.internal.bins;

import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.List;

/**
 * A part of a radial sum, bin by bin, with a last bin for the pairs that are too far apart.
 *
 * @param pairs unordered pairs
 * @param excess the edge weights less 1, over ordered pairs
 * @param powers Σ d^β over unordered pairs, by exponent and then bin
 */
public record RadialTally(long[] pairs, double[] excess, double[][] powers) {
  public static RadialTally empty(RadialSpec spec) {
    int bins = spec.radii().length + 1;
    return new RadialTally(
        new long[bins],
        new double[spec.weight() == EdgeWeight.NONE ? 0 : bins],
        new double[spec.exponents().length][bins]);
  }

  /** Adds up the parts, in order, and accumulates them over the radii. */
  public static RadialSums total(List<RadialTally> parts, RadialSpec spec) {
    int radii = spec.radii().length;
    long[] pairs = new long[radii];
    double[] weighted =
        spec.weight() == EdgeWeight.NONE
            ? new double[radii]
            : accumulate(parts.stream().map(RadialTally::excess).toList(), radii);
    long within = 0;
    for (int bin = 0; bin < radii; bin++) {
      for (RadialTally part : parts) {
        within += part.pairs[bin];
      }
      pairs[bin] = within;
      weighted[bin] += 2.0 * within;
    }
    double[][] powers = new double[spec.exponents().length][];
    for (int k = 0; k < powers.length; k++) {
      int exponent = k;
      powers[k] = accumulate(parts.stream().map(part -> part.powers[exponent]).toList(), radii);
    }
    return new RadialSums(pairs, weighted, powers);
  }

  private static double[] accumulate(List<double[]> parts, int radii) {
    double[] totals = new double[radii];
    CompensatedSum sum = new CompensatedSum();
    for (int bin = 0; bin < radii; bin++) {
      for (double[] part : parts) {
        sum.add(part[bin]);
      }
      totals[bin] = sum.value();
    }
    return totals;
  }
}
