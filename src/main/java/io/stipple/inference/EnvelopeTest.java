package io.stipple.inference;

import io.stipple.geometry.internal.Points;
import io.stipple.inference.internal.curves.EnvelopePart;
import io.stipple.inference.internal.plan.Setting;
import io.stipple.inference.internal.plan.TestPlan;
import io.stipple.internal.LibraryOption;
import io.stipple.summary.SummaryFunction;
import io.stipple.summary.internal.CurvePlan;
import io.stipple.summary.internal.NullCurves;
import java.util.List;

/**
 * The extreme-rank-length global envelope test, which is always simulated. With the same seed and
 * replicates, its p-value is that of {@link SummaryFunction#envelope}.
 *
 * <p>There is one part, with the parameters {@code function}, {@code correction} and {@code rmax}.
 * Its statistic is the curve's most extreme two-sided rank: 1 if it is the highest or the lowest at
 * some radius. When the test rejects, the details {@code above} and {@code below} list the ranges
 * of r, each as [from, to], in which the curve is on that side of the band.
 */
public final class EnvelopeTest extends RandomnessTest {
  private static final long serialVersionUID = 1L;

  /** The curve that is ranked. */
  private final SummaryFunction function;

  private EnvelopeTest(SummaryFunction function) {
    this.function = function;
  }

  /** {@return the test of L, with its default correction and radii} */
  public static EnvelopeTest defaults() {
    return of(SummaryFunction.l());
  }

  /**
   * {@return the test of any summary function}
   *
   * @param function with its correction and radii
   */
  public static EnvelopeTest of(SummaryFunction function) {
    return new EnvelopeTest(function);
  }

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  TestDescription description() {
    return new TestDescription(
        name(),
        "Global envelope test",
        "Compares a distance function with the band of random patterns.");
  }

  @Override
  TestPlan plan(Setting setting) {
    setting.hasNoFormula("an envelope");
    TestOptions options = setting.options();
    CurvePlan curve = CurvePlan.of(function, setting.window(), setting.n());
    NullCurves.requireRoom(
        curve.radii().length, options.replicatesFor(1), LibraryOption.TEST_REPLICATES);
    return new TestPlan(
            curve.ranked(setting.nulls()), List.of(new EnvelopePart(curve, options.alpha())))
        .withWarnings(curve.testWarnings())
        .rankingRounded();
  }

  @Override
  double harmlessStep(Points points) {
    return CurvePlan.harmlessStep(function, points);
  }
}
