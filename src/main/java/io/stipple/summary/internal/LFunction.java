package io.stipple.summary.internal;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.List;

/** Besag's L: the radius of a ball of volume K. */
public record LFunction() implements PairFunction {
  @Override
  public String name() {
    return "L";
  }

  @Override
  public String definition() {
    return "K, rescaled so that it is r for random points";
  }

  @Override
  public boolean isDrawnLessRadius() {
    return true;
  }

  @Override
  public double poisson(double radius, Window window, int n) {
    return radius;
  }

  @Override
  public Computed<List<Curve>> estimate(List<Points> batch, CurvePlan plan, Primitives primitives) {
    return PairCurves.l(batch, plan.correction(), plan.radii(), primitives);
  }

  @Override
  public double inPlainTerms(double value, Window window, int n) {
    return (n - 1) * Scales.ballShare(window, value);
  }
}
