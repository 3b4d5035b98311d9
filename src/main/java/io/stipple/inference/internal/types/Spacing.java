package io.stipple.inference.internal.types;

import io.stipple.NotApplicableException;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.internal.Points;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The radii at which types are compared where the user names none. */
public final class Spacing {
  /** None of their squares is whole, so no distance of a square or hexagonal lattice ties. */
  private static final double[] MULTIPLES = {1.5, 2.5, 4.5};

  private static final MathContext DIGITS = new MathContext(3);

  private Spacing() {}

  /** Multiples of the median distance from a place to the nearest other place. */
  public static double[] radii(Points points, Primitives primitives) {
    Points places = points.duplicates() == 0 ? points : points.withoutDuplicates();
    if (places.size() < 2) {
      throw new NotApplicableException(
          "all the points are at one place, so no type is nearer than another");
    }
    double[] distances = primitives.nearestNeighbours(List.of(places), 1, false).value()[0];
    double median = new Median().evaluate(distances);
    return Arrays.stream(MULTIPLES)
        .map(multiple -> new BigDecimal(multiple * median, DIGITS).doubleValue())
        .toArray();
  }
}
