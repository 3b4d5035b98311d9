package io.stipple.inference.internal.kernel;

import io.stipple.NotApplicableException;
import io.stipple.geometry.Window;
import io.stipple.inference.internal.plan.NullLaw;
import io.stipple.inference.internal.plan.ScalarPart;
import io.stipple.inference.internal.plan.Setting;
import io.stipple.numeric.WeightedChiSquare;
import io.stipple.numeric.internal.CentredSpectrum;
import io.stipple.numeric.internal.ThreeCumulantLaw;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The null law of n·V for one kernel and dimension: which formula to use, and when to trust it. */
public final class KernelLaw {
  private static final int CACHED = 256;
  private static final Map<Key, KernelLaw> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private static final double FLOOR = 1e-6;
  private static final int FEWEST_POINTS = 200;

  // Limits within which simulated patterns showed the formulas to hold their level.
  private static final double GAMMA_LIMIT_SKEWNESS = 0.65;
  private static final double GAMMA_PAIR_KURTOSIS = 0.7;
  private static final double IMHOF_PAIR_SKEWNESS = 0.15;
  private static final double DIAGONAL_SHARE = 0.03;

  /** The share of the null standard deviation that an error may reach and not matter. */
  private static final double HARMLESS = 0.01;

  private final AxisKernel kernel;
  private final int dimension;
  private final KernelMoments moments;
  private @Nullable WeightedChiSquare limit;

  private record Key(AxisKernel kernel, int dimension) {}

  private KernelLaw(AxisKernel kernel, int dimension) {
    this.kernel = kernel;
    this.dimension = dimension;
    moments = new KernelMoments(kernel, dimension);
  }

  public static KernelLaw of(AxisKernel kernel, int dimension) {
    Key key = new Key(kernel, dimension);
    synchronized (RECENT) {
      KernelLaw law = RECENT.computeIfAbsent(key, unused -> new KernelLaw(kernel, dimension));
      if (RECENT.size() > CACHED) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      return law;
    }
  }

  /** The relative error in the pair sums that cannot matter to a test on any of the kernels. */
  public static double tolerance(List<? extends AxisKernel> kernels, Window window, int n) {
    double tolerance = Double.POSITIVE_INFINITY;
    for (AxisKernel kernel : kernels) {
      tolerance = Math.min(tolerance, of(kernel, window.dimension()).tolerance(n));
    }
    // In a polygon pairs are closer than in its bounding box, so the sum is larger.
    return tolerance * (window.volume() / window.bounds().volume());
  }

  private double tolerance(int n) {
    return HARMLESS * deviation(n) / (n * moments.kernelMean() + moments.mean());
  }

  public KernelMoments moments() {
    return moments;
  }

  /** Refuses a kernel so flat that n·V is lost in the rounding of its three terms. */
  void requireComputable(int n, String what) {
    if (n * moments.kernelMean() * rounding() > HARMLESS * deviation(n)) {
      throw new NotApplicableException(
          what
              + " is too large for "
              + n
              + " points: the statistic would be lost in rounding error; use a smaller one");
    }
  }

  /** Whether null patterns differ by more than rounding, which needs some pairs to be close. */
  boolean resolves(int n) {
    return moments.mean() * rounding() < HARMLESS * deviation(n);
  }

  /**
   * Gives a part the formula, where there is one.
   *
   * @param toScaled maps the part's statistic to n·V, and increases
   */
  public ScalarPart calibrate(ScalarPart part, Setting setting, DoubleUnaryOperator toScaled) {
    int n = setting.n();
    if (setting.uniformBox().isEmpty()) {
      return part.noLaw(
          setting.nulls().vouchesForFormulas()
              ? "a polygon window"
              : "this test " + setting.elsewhere(),
          setting);
    }
    if (!resolves(n)) {
      return part.noLaw("a kernel this narrow in dimension " + dimension, setting);
    }
    NullLaw law = usesGamma() ? gamma(n) : imhof(n);
    return part.law(
        new NullLaw(
            law.name(),
            law.lowerTail().compose(toScaled),
            law.upperTail().compose(toScaled),
            FLOOR),
        doubt(n),
        setting);
  }

  /** A gamma fits once no few eigenvalues dominate, and it can take in the close pairs. */
  private boolean usesGamma() {
    return moments.limitSkewness().orElse(Double.POSITIVE_INFINITY) <= GAMMA_LIMIT_SKEWNESS;
  }

  private @Nullable String doubt(int n) {
    if (n < FEWEST_POINTS) {
      return "n is below " + FEWEST_POINTS;
    }
    if (moments.pairKurtosis(n) > GAMMA_PAIR_KURTOSIS
        || (!usesGamma() && moments.pairSkewness(n) > IMHOF_PAIR_SKEWNESS)) {
      return "a few close pairs decide the statistic";
    }
    if (moments.diagonalShare(n) > DIAGONAL_SHARE) {
      return "there are too few points for dimension " + dimension;
    }
    return null;
  }

  private NullLaw gamma(int n) {
    ThreeCumulantLaw law =
        new ThreeCumulantLaw(moments.mean(), deviation(n), Math.max(0, moments.skewness(n)));
    return new NullLaw("gamma", law::lowerTail, law::upperTail, FLOOR);
  }

  private NullLaw imhof(int n) {
    double mean = moments.mean();
    double stretch = Math.sqrt(moments.limitVariance() / moments.variance(n));
    return new NullLaw(
        "imhof",
        x -> limit().lowerTail(mean + (x - mean) * stretch),
        x -> limit().upperTail(mean + (x - mean) * stretch),
        FLOOR);
  }

  /** The law as n grows, found on first use. */
  synchronized WeightedChiSquare limit() {
    if (limit == null) {
      limit = spectrum().law(moments.mean(), moments.limitVariance());
    }
    return limit;
  }

  CentredSpectrum spectrum() {
    return new CentredSpectrum(kernel.eigenpairs(), kernel.alpha(), dimension);
  }

  private double deviation(int n) {
    return Math.sqrt(moments.variance(n));
  }

  /** The relative error of a product over the axes. */
  private double rounding() {
    return (dimension + 2) * Math.ulp(1.0);
  }
}
