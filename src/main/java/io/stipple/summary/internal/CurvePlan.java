package io.stipple.summary.internal;

import io.stipple.NotApplicableException;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Numbers;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.Region;
import io.stipple.simulate.internal.NullPatterns;
import io.stipple.simulate.internal.NullSimulation.Measure;
import io.stipple.summary.Correction;
import io.stipple.summary.SummaryFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A summary function, fixed and checked for one window and one number of points. */
public final class CurvePlan implements Measure {
  private static final long serialVersionUID = 1L;

  /** F is read at as many sites as a 128 × 128 image has pixels, unless there are more points. */
  private static final int USUAL_SITES = 128 * 128;

  /** Bounds the sums and distances that are held at once, whatever the size of a batch. */
  private static final int VALUES_AT_ONCE = 1 << 21;

  private final CurveKind kind;
  private final Correction correction;
  private final double[] radii;
  private final Window window;
  private final int n;
  private final Sites sites;

  /**
   * Checks the correction and the radii against the window.
   *
   * @param radii ascending
   * @param sites about how many places F is read at, unless there are more points
   */
  public CurvePlan(
      CurveKind kind, Correction correction, double[] radii, Window window, int n, int sites) {
    if (n < 2) {
      throw new NotApplicableException(
          kind.name() + " needs at least two points, but there " + (n == 1 ? "is 1" : "are 0"));
    }
    this.kind = kind;
    this.correction = correction;
    this.radii = radii;
    this.window = window;
    this.n = n;
    this.sites = new Sites(window, Math.max(sites, n));
    requireCorrection();
    requireRange(radii[radii.length - 1]);
  }

  public static CurvePlan of(SummaryFunction function, Window window, int n) {
    return new CurvePlan(
        CurveKinds.named(function.name()),
        function.correction(window),
        Radii.distinct(function.radii(window, n)),
        window,
        n,
        USUAL_SITES);
  }

  private void requireCorrection() {
    if (correction == Correction.ISOTROPIC && window.dimension() != 2) {
      throw new NotApplicableException(
          "the isotropic correction is for the plane, but the points have dimension "
              + window.dimension()
              + ": use translation, border, periodic or none");
    }
    Region region = Region.of(window);
    if (needsBox(correction) && !region.isBox()) {
      throw new NotApplicableException(
          "the "
              + correction.label()
              + " correction needs a box window, but this one is a "
              + region.kind()
              + ": use "
              + CurveKinds.oneOf(
                  kind.corrections().stream()
                      .filter(other -> !needsBox(other))
                      .map(Correction::label)
                      .toList()));
    }
  }

  private static boolean needsBox(Correction correction) {
    return correction == Correction.TRANSLATION || correction == Correction.PERIODIC;
  }

  private void requireRange(double reach) {
    Box bounds = window.bounds();
    String method = "the " + correction.label() + " correction";
    if (correction == Correction.PERIODIC) {
      Radii.requireAtMost(reach, bounds.shortestSide() / 2, method, "half the shortest side");
    } else if (correction == Correction.TRANSLATION) {
      requireFiniteWeights(reach, bounds.shortestSide(), method, "the shortest side");
    } else if (correction == Correction.ISOTROPIC) {
      double diagonal = Math.hypot(bounds.side(0), bounds.side(1));
      requireFiniteWeights(reach, diagonal / 2, method, "half the diagonal");
    }
  }

  private static void requireFiniteWeights(
      double reach, double limit, String method, String limitName) {
    if (reach >= limit) {
      throw Radii.beyondRange(
          reach,
          method,
          "from 0 to just under "
              + Numbers.text(limit, 10)
              + " ("
              + limitName
              + "); the corrections none and border take any radius");
    }
  }

  public CurveKind kind() {
    return kind;
  }

  public Correction correction() {
    return correction;
  }

  Sites sites() {
    return sites;
  }

  /** Ascending, and not copied. */
  public double[] radii() {
    return radii;
  }

  /** A value of the curve, as something that is counted within r. */
  public double inPlainTerms(double value) {
    return kind.inPlainTerms(value, window, n);
  }

  /** The widest rounding that a function at its first radius past 0 is blind to. */
  public static double harmlessStep(SummaryFunction function, Points points) {
    double[] radii = function.radii(points.window(), points.size());
    return Scales.harmlessStep(
        Arrays.stream(radii).filter(r -> r > 0).min().orElse(0), points.window(), points.size());
  }

  /**
   * Values to ten digits. On a grid, many curves are equal at a radius but for the order in which
   * their weights were added, and that must not decide their ranks.
   */
  public static double[] withTies(double[] values) {
    long dropped = (1L << 19) - 1;
    return Arrays.stream(values)
        .map(
            value ->
                Double.isFinite(value)
                    ? Double.longBitsToDouble(
                        (Double.doubleToRawLongBits(value) + dropped / 2) & ~dropped)
                    : value)
        .toArray();
  }

  /** This measure, for ranking the curves of a null. */
  public Measure ranked(NullPatterns nulls) {
    return nulls.rounding().isEmpty()
        ? this
        : (batch, primitives) ->
            measure(batch, primitives)
                .map(rows -> Arrays.stream(rows).map(CurvePlan::withTies).toArray(double[][]::new));
  }

  /** The Poisson value at each radius. */
  public double[] theory() {
    return Arrays.stream(radii).map(radius -> kind.poisson(radius, window, n)).toArray();
  }

  /** What the reader of a test on this curve should know. */
  public List<String> testWarnings() {
    double reach = radii[radii.length - 1];
    if (!kind.needsClosePairs() || n * (n - 1.0) / 2 * Scales.ballShare(window, reach) >= 1) {
      return List.of();
    }
    return List.of(
        "a random pattern has under one pair of points within the largest radius, "
            + Numbers.text(reach, 4)
            + ", so the test has little power");
  }

  /** The estimate for each pattern. */
  public Computed<List<Curve>> curves(List<Points> batch, Primitives primitives) {
    int valuesEach = radii.length + kind.scratch(this);
    int step = Math.max(1, VALUES_AT_ONCE / valuesEach);
    List<Curve> curves = new ArrayList<>(batch.size());
    Computed<List<Curve>> chunk;
    do {
      int from = curves.size();
      chunk =
          kind.estimate(batch.subList(from, Math.min(batch.size(), from + step)), this, primitives);
      curves.addAll(chunk.value());
    } while (curves.size() < batch.size());
    return new Computed<>(curves, chunk.provenance());
  }

  @Override
  public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
    return curves(batch, primitives)
        .map(curves -> curves.stream().map(Curve::values).toArray(double[][]::new));
  }
}
