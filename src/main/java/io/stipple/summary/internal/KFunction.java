package io.stipple.summary.internal;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.numeric.internal.Balls;
import java.util.List;

/** Ripley's K. */
public record KFunction() implements PairFunction {
  @Override
  public String name() {
    return "K";
  }

  @Override
  public String definition() {
    return "the mean number of other points within r, over the intensity";
  }

  @Override
  public double poisson(double radius, Window window, int n) {
    return Balls.volume(window.dimension(), radius);
  }

  @Override
  public Computed<List<Curve>> estimate(List<Points> batch, CurvePlan plan, Primitives primitives) {
    return PairCurves.k(batch, plan.correction(), plan.radii(), primitives);
  }

  @Override
  public double inPlainTerms(double value, Window window, int n) {
    return (n - 1) * value / window.volume();
  }
}
