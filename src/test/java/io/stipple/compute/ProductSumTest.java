package io.stipple.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductKernel.Exponential;
import io.stipple.compute.internal.contract.ProductKernel.Gaussian;
import io.stipple.compute.internal.contract.ProductKernel.Polynomial;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProductSumTest {
  private static final double RELATIVE = 1e-11;
  private static final List<ProductKernel> KERNELS =
      kernels(1e3, 1, 0.01, 1 / 640.0, 1e-3, 1e-5, 1e-6);

  private static List<ProductKernel> kernels(double... scales) {
    List<ProductKernel> kernels = new ArrayList<>(List.of(Polynomial.values()));
    Arrays.stream(scales).forEach(scale -> kernels.add(new Exponential(scale)));
    return kernels;
  }

  private static double[][] sums(Engine engine, List<Points> batch, List<ProductKernel> kernels) {
    return Primitives.of(engine).productSums(batch, ProductSpec.of(kernels)).value();
  }

  private static void check(Engine engine, List<Points> batch, List<ProductKernel> kernels) {
    double[][] sums = sums(engine, batch, kernels);
    for (int i = 0; i < sums.length; i++) {
      for (int k = 0; k < kernels.size(); k++) {
        assertThat(sums[i][k])
            .as("%s on %s", kernels.get(k), batch.get(i))
            .isCloseTo(
                BruteForce.productSum(batch.get(i), kernels.get(k)),
                withinPercentage(100 * RELATIVE));
      }
    }
  }

  /** Ties, duplicates, the boundary, and tight clumps astride the places where factors restart. */
  private static Points awkward(int n, int dimension, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] columns = new double[dimension][n];
    for (int i = 0; i < n; i++) {
      double spread = i % 4 == 0 ? 0 : Math.pow(10, -2 * (i % 4));
      for (double[] column : columns) {
        double place = random.nextInt(5) / 4.0 + spread * random.nextGaussian();
        column[i] = Math.max(0, Math.min(1, place));
      }
    }
    return Points.checked(Box.unit(dimension), columns);
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#allShapes")
  void matchesTheDefinitionAtAwkwardSizes(String backend, Algorithm algorithm) {
    for (int dimension = 1; dimension <= 3; dimension++) {
      List<Points> batch = new ArrayList<>();
      for (int n : new int[] {1, 2, 3, 17, 33, 129, 193}) {
        batch.add(Patterns.uniform(Box.unit(dimension), n, n));
        batch.add(awkward(n, dimension, n));
      }
      check(Engines.get(backend, algorithm), batch, KERNELS);
    }
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#shapes")
  void sumsDirectlyInAnyDimensionAndPastATile(String backend) {
    for (int dimension : new int[] {1, 2, 5, 16}) {
      double[] sigmas = new double[dimension];
      Arrays.setAll(sigmas, axis -> 0.02 + 0.1 * axis);
      List<ProductKernel> kernels = kernels(2, 1e-3);
      kernels.add(new Gaussian(sigmas));
      check(
          Engines.get(backend, Algorithm.DIRECT),
          List.of(awkward(dimension == 2 ? 769 : 211, dimension, 7)),
          kernels);
    }
  }

  @Property(tries = 25, seed = "11")
  void algorithmsAgree(
      @ForAll @IntRange(min = 2, max = 7000) int n,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll boolean tied,
      @ForAll long seed) {
    List<Points> batch =
        List.of(
            tied ? awkward(n, dimension, seed) : Patterns.uniform(Box.unit(dimension), n, seed));
    double[] direct = sums(Engines.get("vector", Algorithm.DIRECT), batch, KERNELS)[0];
    double[] fast = sums(Engines.get("vector", Algorithm.FAST), batch, KERNELS)[0];
    for (int k = 0; k < direct.length; k++) {
      assertThat(fast[k])
          .as("%s", KERNELS.get(k))
          .isCloseTo(direct[k], withinPercentage(100 * RELATIVE));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 400", "3, 36"})
  void onAProductGridTheSumFactors(int dimension, int side) {
    double[] places = awkward(side, 1, 3).column(0);
    double[][] axes = new double[dimension][];
    Arrays.fill(axes, places);
    Points grid = Patterns.grid(Box.unit(dimension), axes);
    double[] sums = sums(Engines.get("vector", Algorithm.FAST), List.of(grid), KERNELS)[0];
    for (int k = 0; k < sums.length; k++) {
      double line = BruteForce.productSum(Points.checked(Box.unit(1), places), KERNELS.get(k));
      assertThat(sums[k])
          .as("%s", KERNELS.get(k))
          .isCloseTo(Math.pow(line, dimension), withinPercentage(100 * RELATIVE));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "FAST"})
  void threadsChangeNoBit(Algorithm algorithm) {
    List<Points> batch = Patterns.uniform(Box.unit(2), 5003, 5, 1);
    try (Engine one = Engine.builder().algorithm(algorithm).threads(1).build();
        Engine five = Engine.builder().algorithm(algorithm).threads(5).build()) {
      assertThat(sums(five, batch, kernels(1, 1e-4)))
          .isDeepEqualTo(sums(one, batch, kernels(1, 1e-4)));
    }
  }

  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#shapes")
  void leadingRowsAndTheRestMakeTheWhole(String backend) {
    Primitives primitives = Primitives.of(Engines.get(backend, Algorithm.DIRECT));
    Points points = Patterns.uniform(Box.unit(2), 401, 5);
    ProductKernel kernel = new Exponential(0.3);
    ProductSpec spec = ProductSpec.of(List.of(kernel)).withLeadingRows(139);
    Points rest = points.select(IntStream.range(139, 401).toArray());
    assertThat(primitives.productSums(List.of(points), spec).value()[0][0])
        .isCloseTo(
            BruteForce.productSum(points, kernel) - BruteForce.productSum(rest, kernel),
            withinPercentage(100 * RELATIVE));
  }

  @ParameterizedTest
  @CsvSource({"scalar, 1", "scalar, 2", "scalar, 3", "vector, 1", "vector, 2", "vector, 3"})
  void aGaussianOfAnyWidthIsSummedFast(String backend, int dimension) {
    List<Points> batch =
        List.of(
            Patterns.uniform(Box.unit(dimension), 1201, 1),
            awkward(401, dimension, 2),
            awkward(1, dimension, 3));
    List<ProductKernel> kernels = new ArrayList<>(List.of(new Exponential(0.1)));
    for (double sigma : new double[] {1e-6, 0.002, 0.03, 0.14, 0.6, 100}) {
      kernels.add(new Gaussian(Arrays.copyOf(new double[] {sigma, 1.5 * sigma, sigma}, dimension)));
    }
    Computed<double[][]> fast =
        Primitives.of(Engines.get(backend, Algorithm.FAST))
            .productSums(batch, ProductSpec.of(kernels));
    double[][] direct = sums(Engines.get("vector", Algorithm.DIRECT), batch, kernels);
    for (int i = 0; i < direct.length; i++) {
      for (int k = 0; k < kernels.size(); k++) {
        assertThat(fast.value()[i][k])
            .as("kernel %d on %s", k, batch.get(i))
            .isCloseTo(direct[i][k], withinPercentage(100 * RELATIVE));
      }
    }
    assertThat(fast.provenance().algorithm()).isEqualTo(Algorithm.FAST);
    assertThat(fast.provenance().relativeError()).isEqualTo(1e-10);
  }

  /** So many points make the grid quicker than near pairs, or than direct waves. */
  @ParameterizedTest
  @CsvSource({"2, 500, 0.14", "2, 500, 0.01", "3, 60, 0.1"})
  void onAProductGridAGaussianFactorsToo(int dimension, int side, double sigma) {
    double[] places = Patterns.uniform(Box.unit(1), side, 3).column(0);
    double[][] axes = new double[dimension][];
    Arrays.fill(axes, places);
    double[] sigmas = new double[dimension];
    Arrays.fill(sigmas, sigma);
    double line = BruteForce.productSum(Points.checked(Box.unit(1), places), new Gaussian(sigmas));
    assertThat(
            sums(
                Engines.auto(),
                List.of(Patterns.grid(Box.unit(dimension), axes)),
                List.of(new Gaussian(sigmas)))[0][0])
        .isCloseTo(Math.pow(line, dimension), withinPercentage(100 * RELATIVE));
  }

  @Test
  void pointsOnADiagonalOfSpaceShareEverySlab() {
    double[] places = Patterns.uniform(Box.unit(1), 3001, 3).column(0);
    List<Points> batch = List.of(Points.checked(Box.unit(3), places, places, places));
    double[] direct = sums(Engines.get("vector", Algorithm.DIRECT), batch, KERNELS)[0];
    double[] fast = sums(Engines.get("vector", Algorithm.FAST), batch, KERNELS)[0];
    for (int k = 0; k < direct.length; k++) {
      assertThat(fast[k])
          .as("%s", KERNELS.get(k))
          .isCloseTo(direct[k], withinPercentage(100 * RELATIVE));
    }
  }
}
