package io.stipple.compute.internal.engine;

import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductKernel.Gaussian;
import io.stipple.compute.internal.contract.ProductKernel.Polynomial;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.cpu.FourierCost;
import io.stipple.compute.internal.cpu.GaussianSum;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import java.util.List;

/**
 * Chooses the algorithm for a job, and says whether it is worth a GPU. The choice never depends on
 * the thread count, so neither does the rounding. {@code benchmarks/run crossover} measures the
 * sizes below.
 */
public final class Planner {
  private static final int MAX_FAST_DIMENSION = 3;

  /** By dimension: the n at which sorting and the direct product-kernel sum take equally long. */
  private static final int[] VECTOR_CROSSOVER = {0, 28, 900, 3500};

  private static final int[] SCALAR_CROSSOVER = {0, 8, 20, 90};

  /** The same for the unanchored and wrap-around kernels, which sorting sums as several terms. */
  private static final int[] VECTOR_CROSSOVER_BY_TERMS = {0, 110, 1800, 7500};

  private static final int[] SCALAR_CROSSOVER_BY_TERMS = {0, 110, 70, 400};

  /** By dimension: the n from which a tree prunes more pairs than it costs. */
  private static final int[] TREE_CROSSOVER = {0, 80, 200, 600};

  private static final int SEARCH_CROSSOVER = 128;

  /** The nanoseconds that a pair takes under a Gaussian; in plain Java, on each axis. */
  private static final double GAUSSIAN_PAIR = 1;

  private static final double GAUSSIAN_PAIR_SCALAR = 10;

  /** Steps that take a core about a second: far more than a driver takes to load and build. */
  private static final double LARGE_PRODUCT = 2e10;

  private static final double LARGE_RADIAL = 4e9;
  private static final double LARGE_FOURIER = 5e10;

  /** What runs a job unless it is large. */
  enum Target {
    SCALAR,
    VECTOR,
    DEVICE
  }

  /**
   * @param large whether a GPU should take the job, if there is one
   */
  record Plan(Algorithm algorithm, boolean large) {}

  private final Algorithm requested;
  private final Target target;

  Planner(Algorithm requested, Target target) {
    this.requested = requested;
    this.target = target;
  }

  /** Whether a product-kernel sum must visit every pair, however many points there are. */
  public static boolean isQuadratic(Algorithm requested, int dimension) {
    return requested == Algorithm.DIRECT
        || (requested == Algorithm.AUTO && dimension > MAX_FAST_DIMENSION);
  }

  Plan productSums(List<Points> batch, ProductSpec spec) {
    int dimension = batch.get(0).dimension();
    boolean fastWins =
        requested == Algorithm.AUTO
            && !isQuadratic(requested, dimension)
            && target != Target.DEVICE
            && (spec.factors() ? sortingWins(batch, spec) : smoothingWins(batch, spec));
    if (spec.isWhole() && choose(dimension, fastWins) == Algorithm.FAST) {
      return new Plan(Algorithm.FAST, false);
    }
    double pairs = 0;
    for (Points points : batch) {
      pairs += 0.5 * Math.min(spec.rows(), points.size()) * points.size();
    }
    return new Plan(Algorithm.DIRECT, pairs * dimension * spec.kernels().size() >= LARGE_PRODUCT);
  }

  private boolean sortingWins(List<Points> batch, ProductSpec spec) {
    boolean byTerms =
        spec.kernels().contains(Polynomial.UNANCHORED)
            || spec.kernels().contains(Polynomial.WRAP_AROUND);
    int[] scalar = byTerms ? SCALAR_CROSSOVER_BY_TERMS : SCALAR_CROSSOVER;
    int[] vector = byTerms ? VECTOR_CROSSOVER_BY_TERMS : VECTOR_CROSSOVER;
    return typicalSize(batch)
        >= (target == Target.SCALAR ? scalar : vector)[batch.get(0).dimension()];
  }

  private boolean smoothingWins(List<Points> batch, ProductSpec spec) {
    boolean vector = target != Target.SCALAR;
    double saving = 0;
    for (Points points : batch) {
      for (ProductKernel kernel : spec.kernels()) {
        if (kernel instanceof Gaussian gaussian) {
          double direct =
              0.5
                  * points.size()
                  * points.size()
                  * (vector ? GAUSSIAN_PAIR : GAUSSIAN_PAIR_SCALAR * points.dimension());
          saving += direct - new GaussianSum(points, gaussian, vector).cost();
        }
      }
    }
    return saving > 0;
  }

  Plan radialSums(List<Points> batch, RadialSpec spec) {
    int dimension = batch.get(0).dimension();
    Algorithm algorithm =
        choose(
            dimension,
            typicalSize(batch) >= TREE_CROSSOVER[Math.min(dimension, MAX_FAST_DIMENSION)]);
    double pairs = 0;
    for (Points points : batch) {
      double share = algorithm == Algorithm.FAST ? shareWithin(points, spec.reach()) : 1;
      pairs += 0.5 * share * points.size() * points.size();
    }
    return new Plan(algorithm, pairs >= LARGE_RADIAL);
  }

  Plan fourierSums(List<Points> batch, FourierSpec spec) {
    int dimension = batch.get(0).dimension();
    double saving = 0;
    for (Points points : batch) {
      saving +=
          FourierCost.of(Algorithm.DIRECT, points.size(), dimension, spec, target != Target.SCALAR)
              - FourierCost.of(
                  Algorithm.FAST, points.size(), dimension, spec, target != Target.SCALAR);
    }
    if (choose(dimension, target != Target.DEVICE && saving > 0) == Algorithm.FAST) {
      return new Plan(Algorithm.FAST, false);
    }
    double points = batch.stream().mapToDouble(Points::size).sum();
    double steps = points * Math.pow(spec.waves(), batch.get(0).dimension());
    return new Plan(Algorithm.DIRECT, steps >= LARGE_FOURIER);
  }

  Algorithm sumsAtPoints(Points points) {
    return choose(points.dimension(), true);
  }

  /** The algorithm for nearest points. Their tree is exact in any dimension. */
  Algorithm searches(List<Points> batch) {
    if (requested != Algorithm.AUTO) {
      return requested;
    }
    double worthwhile = Math.max(SEARCH_CROSSOVER, Math.scalb(16.0, batch.get(0).dimension()));
    return typicalSize(batch) >= worthwhile ? Algorithm.FAST : Algorithm.DIRECT;
  }

  private Algorithm choose(int dimension, boolean fastWins) {
    if (requested == Algorithm.FAST && dimension > MAX_FAST_DIMENSION) {
      throw new NotApplicableException(
          "the fast algorithm works in 1 to 3 dimensions, not "
              + dimension
              + ": use the auto or the direct one");
    }
    if (requested != Algorithm.AUTO) {
      return requested;
    }
    return fastWins && dimension <= MAX_FAST_DIMENSION ? Algorithm.FAST : Algorithm.DIRECT;
  }

  /** Σn²/Σn, which compares a quadratic cost with a nearly linear one over a mixed batch. */
  private static double typicalSize(List<Points> batch) {
    double sum = 0;
    double squares = 0;
    for (Points points : batch) {
      sum += points.size();
      squares += (double) points.size() * points.size();
    }
    return squares / Math.max(1, sum);
  }

  private static double shareWithin(Points points, double reach) {
    Box box = points.window().bounds();
    double share = 1;
    for (int axis = 0; axis < box.dimension(); axis++) {
      share *= Math.min(1, 2 * reach / box.side(axis));
    }
    return share;
  }
}
