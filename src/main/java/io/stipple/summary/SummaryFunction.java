package io.stipple.summary;

import io.stipple.InvalidInputException;
import io.stipple.NotApplicableException;
import io.stipple.compute.Engine;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.PointPattern;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Numbers;
import io.stipple.geometry.internal.Points;
import io.stipple.internal.LibraryOption;
import io.stipple.numeric.internal.Significance;
import io.stipple.simulate.NullModel;
import io.stipple.simulate.internal.NullPatterns;
import io.stipple.simulate.internal.NullSimulation;
import io.stipple.simulate.internal.NullSource;
import io.stipple.summary.internal.Curve;
import io.stipple.summary.internal.CurveKind;
import io.stipple.summary.internal.CurveKinds;
import io.stipple.summary.internal.CurvePlan;
import io.stipple.summary.internal.FFunction;
import io.stipple.summary.internal.GFunction;
import io.stipple.summary.internal.KFunction;
import io.stipple.summary.internal.LFunction;
import io.stipple.summary.internal.NullCurves;
import io.stipple.summary.internal.Radii;
import io.stipple.summary.internal.Ranking;
import io.stipple.summary.internal.Scales;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the distance functions K, L, G and F, with its edge correction and radii. Immutable.
 *
 * <pre>{@code
 * SummaryCurve curve = SummaryFunction.l().estimate(pattern, engine);
 * GlobalEnvelope envelope = SummaryFunction.l().envelope(pattern, engine);
 * }</pre>
 */
public final class SummaryFunction implements Serializable {
  /** The largest number of radii. */
  public static final int MAX_RADII = 10_000;

  /** The largest product of an envelope's distinct radii and its replicates. */
  public static final int MAX_ENVELOPE_VALUES = NullCurves.MAX_VALUES;

  private static final long serialVersionUID = 1L;
  private static final int USUAL_STEPS = 512;
  private static final int USUAL_REPLICATES = 999;

  /** Which function this is. */
  private final CurveKind kind;

  /** The correction, if it was chosen. */
  private final @Nullable Correction correction;

  /** The radii, if they were listed. */
  private final double @Nullable [] radii;

  /** Where even radii end, if that was chosen. */
  private final @Nullable Double maxRadius;

  /** The number of gaps between even radii. */
  private final int steps;

  private SummaryFunction(CurveKind kind) {
    this(kind, null, null, null, USUAL_STEPS);
  }

  private SummaryFunction(
      CurveKind kind,
      @Nullable Correction correction,
      double @Nullable [] radii,
      @Nullable Double maxRadius,
      int steps) {
    this.kind = kind;
    this.correction = correction;
    this.radii = radii;
    this.maxRadius = maxRadius;
    this.steps = steps;
  }

  /** {@return Ripley's K: the mean number of other points within r, over the intensity} */
  public static SummaryFunction k() {
    return new SummaryFunction(new KFunction());
  }

  /** {@return Besag's L: the radius of a ball of volume K, which is r for a random pattern} */
  public static SummaryFunction l() {
    return new SummaryFunction(new LFunction());
  }

  /** {@return G: the share of points whose nearest neighbour is within r} */
  public static SummaryFunction g() {
    return new SummaryFunction(new GFunction());
  }

  /** {@return F: the share of the window that is within r of a point} */
  public static SummaryFunction f() {
    return new SummaryFunction(new FFunction());
  }

  /**
   * {@return the function with this name}
   *
   * @param name K, L, G or F, in either letter case
   * @throws InvalidInputException for any other name
   */
  public static SummaryFunction named(String name) {
    return new SummaryFunction(CurveKinds.named(name));
  }

  /**
   * {@return this function with another edge correction} The default does not depend on the number
   * of points: for K and L it is isotropic in the plane and translation elsewhere, and for G and F
   * it is border.
   *
   * @param correction any for K and L; none, border or periodic for G and F
   */
  public SummaryFunction withCorrection(Correction correction) {
    if (!kind.corrections().contains(correction)) {
      throw new InvalidInputException(
          name()
              + " has no "
              + correction.label()
              + " correction: use "
              + CurveKinds.oneOf(kind.corrections().stream().map(Correction::label).toList()));
    }
    return new SummaryFunction(kind, correction, radii, maxRadius, steps);
  }

  /**
   * {@return this function at the listed radii} Results keep the order of the list.
   *
   * @param radii 1 to {@value #MAX_RADII} values of 0 or more, which may be unsorted or repeated
   */
  public SummaryFunction withRadii(double... radii) {
    return new SummaryFunction(kind, correction, Radii.checked(radii, MAX_RADII), maxRadius, steps);
  }

  /**
   * {@return this function at even radii from 0 to another limit} The default is a quarter of the
   * window's shortest side or, if that is less, the radius that holds 1,000 neighbours on average
   * (for G and F, the radius at which a random pattern's curve reaches 0.99999).
   *
   * @param maxRadius above 0
   */
  public SummaryFunction withMaxRadius(double maxRadius) {
    Radii.requirePositive("the largest radius", maxRadius);
    return new SummaryFunction(kind, correction, null, maxRadius, steps);
  }

  /**
   * {@return this function at {@code steps + 1} even radii, the first of which is 0}
   *
   * @param steps from 1 to {@value #MAX_RADII}; the default is 512
   */
  public SummaryFunction withSteps(int steps) {
    if (steps < 1 || steps > MAX_RADII) {
      throw new InvalidInputException(
          "the number of steps between radii must be from 1 to " + MAX_RADII + ", not " + steps);
    }
    return new SummaryFunction(kind, correction, null, maxRadius, steps);
  }

  /** {@return K, L, G or F} */
  public String name() {
    return kind.name();
  }

  /**
   * {@return the correction that this function uses in a window}
   *
   * @param window where the points lie
   */
  public Correction correction(Window window) {
    return correction != null ? correction : kind.usualCorrection(window);
  }

  /**
   * {@return the radii that this function uses}
   *
   * @param window where the points lie
   * @param n the number of points
   */
  public double[] radii(Window window, int n) {
    if (radii != null) {
      return radii.clone();
    }
    return Radii.even(maxRadius != null ? maxRadius : usualReach(window, n), steps);
  }

  private double usualReach(Window window, int n) {
    return Math.min(
        window.bounds().shortestSide() / 4,
        Scales.radiusHolding(kind.neighboursAtReach(), window, n));
  }

  /**
   * {@return the estimate of this function}
   *
   * @param pattern at least two points
   * @param engine computes the distances
   * @throws NotApplicableException if the window or dimension lacks the correction
   * @throws InvalidInputException if a radius is beyond the correction's range
   */
  public SummaryCurve estimate(PointPattern pattern, Engine engine) {
    CurvePlan plan = CurvePlan.of(this, pattern.window(), pattern.size());
    Primitives primitives = Primitives.of(engine);
    Computed<Curve> curve =
        plan.curves(List.of(Points.of(pattern)), primitives).map(all -> all.get(0));
    return new SummaryCurve(
        plan, radii(pattern.window(), pattern.size()), curve, primitives.job().warnings());
  }

  /**
   * {@return the global envelope from 999 replicates, with seed 1, at level 0.05}
   *
   * @param pattern at least two points
   * @param engine computes the distances
   * @throws InvalidInputException if the function cannot be estimated
   */
  public GlobalEnvelope envelope(PointPattern pattern, Engine engine) {
    return envelope(pattern, engine, USUAL_REPLICATES, 1, 0.05);
  }

  /**
   * {@return the extreme-rank-length global envelope}
   *
   * @param pattern at least two points
   * @param engine computes the distances
   * @param replicates how many uniform patterns to simulate: at least 1/alpha − 1, and at most
   *     {@value #MAX_ENVELOPE_VALUES} over the number of radii
   * @param seed fixes every replicate
   * @param alpha the chance that a random pattern's curve leaves the band anywhere
   * @throws InvalidInputException if the function cannot be estimated, or an argument is out of
   *     range
   */
  public GlobalEnvelope envelope(
      PointPattern pattern, Engine engine, int replicates, long seed, double alpha) {
    return envelope(pattern, engine, replicates, seed, alpha, NullModel.uniform());
  }

  /**
   * {@return the extreme-rank-length global envelope under any null}
   *
   * @param pattern at least two points
   * @param engine computes the distances
   * @param replicates how many patterns to simulate, within the same limits
   * @param seed fixes every replicate
   * @param alpha the chance that a random pattern's curve leaves the band anywhere
   * @param nullModel draws the patterns
   * @throws InvalidInputException if the function cannot be estimated, or an argument is out of
   *     range
   */
  public GlobalEnvelope envelope(
      PointPattern pattern,
      Engine engine,
      int replicates,
      long seed,
      double alpha,
      NullModel nullModel) {
    requireCanReject(replicates, alpha);
    CurvePlan plan = CurvePlan.of(this, pattern.window(), pattern.size());
    NullCurves.requireRoom(plan.radii().length, replicates, LibraryOption.ENVELOPE_REPLICATES);
    NullSource source = NullSource.of(nullModel);
    Points given = Points.of(pattern);
    NullPatterns nulls = source.fit(given, CurvePlan.harmlessStep(this, given));
    SummaryCurve curve =
        estimate(nulls.rounding().map(rounding -> rounding.snapped(given)).orElse(given), engine);
    Primitives primitives = Primitives.of(engine);

    double[][] rows = NullSimulation.rows(plan.ranked(nulls), nulls, replicates, seed, primitives);
    double[] observed =
        nulls.rounding().isEmpty()
            ? curve.ascendingValues()
            : CurvePlan.withTies(curve.ascendingValues());
    Ranking ranking = new NullCurves(rows, plan.theory(), primitives.workers()).rank(observed);
    List<String> warnings = new ArrayList<>(primitives.job().warnings());
    warnings.addAll(source.warnings(given));
    return new GlobalEnvelope(
        curve, plan, ranking, nulls.hypothesis(), replicates, alpha, warnings);
  }

  private static void requireCanReject(int replicates, double alpha) {
    Significance.checked(alpha);
    if (replicates < 1 || Significance.rejectingRanks(replicates, alpha) < 1) {
      throw new InvalidInputException(
          "too few replicates for alpha = "
              + Numbers.text(alpha)
              + ": an envelope needs at least "
              + Numbers.text(Math.max(1, Math.ceil(1 / alpha - 1e-9) - 1))
              + ", and "
              + replicates
              + " were asked for; raise the number ("
              + LibraryOption.ENVELOPE_REPLICATES
              + ")");
    }
  }

  @Override
  public String toString() {
    return name()
        + (correction == null ? "" : ", " + correction.label())
        + (radii == null ? "" : ", at " + Arrays.toString(radii));
  }
}
