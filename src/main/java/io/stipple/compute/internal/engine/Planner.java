package io.stipple.compute.internal.engine;

import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.bins.EvenSteps;
import io.stipple.compute.internal.contract.FourierSpec;
import io.stipple.compute.internal.contract.ProductKernel.Polynomial;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.geometry.internal.Points;
import java.util.List;
import java.util.function.ToDoubleFunction;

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

  /** The same for strips, in the plane or in space. */
  private static final int STRIP_CROSSOVER = 80;

  private static final int SEARCH_CROSSOVER = 128;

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
   * @param nanoseconds about how long one core takes
   * @param large whether a GPU should take the job, if there is one
   * @param brief whether plain Java should, though there is vector code
   */
  record Plan(Algorithm algorithm, double nanoseconds, boolean large, boolean brief) {
    Plan(Algorithm algorithm, double nanoseconds, boolean large) {
      this(algorithm, nanoseconds, large, false);
    }

    Plan asBrief() {
      return new Plan(algorithm, nanoseconds, false, true);
    }
  }

  private final Algorithm requested;
  private final Target target;
  private final CpuCosts costs;

  Planner(Algorithm requested, Target target) {
    this.requested = requested;
    this.target = target;
    costs = new CpuCosts(target != Target.SCALAR);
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
      return new Plan(
          Algorithm.FAST, cost(batch, points -> costs.fastProduct(points, spec)), false);
    }
    double pairs = 0;
    for (Points points : batch) {
      pairs += 0.5 * Math.min(spec.rows(), points.size()) * points.size();
    }
    return new Plan(
        Algorithm.DIRECT,
        cost(batch, points -> costs.directProduct(points, spec)),
        pairs * dimension * spec.kernels().size() >= LARGE_PRODUCT);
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
    return cost(
            batch, points -> costs.fastProduct(points, spec) - costs.directProduct(points, spec))
        < 0;
  }

  Plan radialSums(List<Points> batch, RadialSpec spec) {
    int dimension = batch.get(0).dimension();
    int crossover =
        EvenSteps.ofPlain(spec).isPresent()
            ? STRIP_CROSSOVER
            : TREE_CROSSOVER[Math.min(dimension, MAX_FAST_DIMENSION)];
    Algorithm algorithm = choose(dimension, typicalSize(batch) >= crossover);
    double pairs = cost(batch, points -> CpuCosts.pairsInReach(points, spec, algorithm));
    return new Plan(
        algorithm,
        cost(batch, points -> costs.radial(points, spec, algorithm)),
        pairs >= LARGE_RADIAL);
  }

  Plan fourierSums(List<Points> batch, FourierSpec spec) {
    int dimension = batch.get(0).dimension();
    double direct = cost(batch, points -> costs.fourier(points, spec, Algorithm.DIRECT));
    double fast = cost(batch, points -> costs.fourier(points, spec, Algorithm.FAST));
    if (choose(dimension, target != Target.DEVICE && fast < direct) == Algorithm.FAST) {
      return new Plan(Algorithm.FAST, fast, false);
    }
    double points = batch.stream().mapToDouble(Points::size).sum();
    double steps = points * Math.pow(spec.waves(), batch.get(0).dimension());
    return new Plan(Algorithm.DIRECT, direct, steps >= LARGE_FOURIER);
  }

  Plan sumsAtPoints(Points points) {
    return new Plan(choose(points.dimension(), true), costs.sumsAtPoints(points), false);
  }

  /**
   * The plan for nearest points. Their tree is exact in any dimension.
   *
   * @param sites how many places are searched from, or 0 for the points themselves
   */
  Plan searches(List<Points> batch, int sites) {
    double worthwhile = Math.max(SEARCH_CROSSOVER, Math.scalb(16.0, batch.get(0).dimension()));
    Algorithm quicker = typicalSize(batch) >= worthwhile ? Algorithm.FAST : Algorithm.DIRECT;
    Algorithm algorithm = requested == Algorithm.AUTO ? quicker : requested;
    return new Plan(
        algorithm, cost(batch, points -> costs.search(points, sites, algorithm)), false);
  }

  private static double cost(List<Points> batch, ToDoubleFunction<Points> each) {
    double total = 0;
    for (Points points : batch) {
      total += each.applyAsDouble(points);
    }
    return total;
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
}
