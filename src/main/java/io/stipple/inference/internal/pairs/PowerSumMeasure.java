package io.stipple.inference.internal.pairs;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.geometry.internal.Points;
import io.stipple.simulate.internal.NullSimulation.Measure;
import java.util.Arrays;
import java.util.List;

/**
 * Measures Σ (d / r)^β for every exponent and radius in one pass. Both lists are ascending. The
 * numbers of pairs follow.
 */
public record PowerSumMeasure(RadialSpec spec) implements Measure {
  /** Where a row holds this sum. */
  static int column(RadialSpec spec, PowerSumLaw sum) {
    return Arrays.binarySearch(spec.exponents(), sum.beta()) * spec.radii().length
        + Arrays.binarySearch(spec.radii(), sum.radius());
  }

  /** Where a row holds the number of pairs in this sum. */
  static int countColumn(RadialSpec spec, PowerSumLaw sum) {
    return spec.exponents().length * spec.radii().length
        + Arrays.binarySearch(spec.radii(), sum.radius());
  }

  @Override
  public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
    int radii = spec.radii().length;
    double[] units = new double[spec.exponents().length * radii];
    Arrays.setAll(units, i -> Math.pow(spec.radii()[i % radii], spec.exponents()[i / radii]));
    return primitives
        .radialSums(batch, spec)
        .map(all -> all.stream().map(sums -> row(sums, units)).toArray(double[][]::new));
  }

  private double[] row(RadialSums sums, double[] units) {
    int radii = spec.radii().length;
    double[] row = new double[units.length + radii];
    Arrays.setAll(
        row,
        i ->
            i < units.length
                ? sums.powers()[i / radii][i % radii] / units[i]
                : sums.pairs()[i % radii]);
    return row;
  }
}
