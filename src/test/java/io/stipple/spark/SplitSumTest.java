package io.stipple.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cuts hold each pair once. These need no Spark. */
class SplitSumTest {
  private static final Primitives LOCAL = Primitives.of(Engines.auto());

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 31, 32, 33, 257})
  void tilesAddUpToTheDoubleLoop(int n) {
    Points points = Patterns.uniform(Box.unit(2), n, n);
    double expected = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        expected += Math.exp(-(gap(points, 0, i, j) + gap(points, 1, i, j)) / 0.3);
      }
    }
    ProductSpec spec = ProductSpec.of(List.of(new ProductKernel.Exponential(0.3)));
    assertThat(total(new RowTiles(points, spec))[0]).isCloseTo(expected, withinPercentage(1e-10));
  }

  // On a lattice, pairs lie exactly on the radii and points exactly on the cuts.
  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "3, false", "1, true", "2, true", "3, true"})
  void blocksCountEachPairOfALatticeOnce(int dimension, boolean periodic) {
    int side = new int[] {256, 32, 8}[dimension - 1];
    double[] ticks = IntStream.range(0, side).mapToDouble(i -> (double) i / side).toArray();
    Points points =
        Patterns.grid(
            Box.unit(dimension),
            IntStream.range(0, dimension).mapToObj(axis -> ticks).toArray(double[][]::new));
    RadialSpec spec = RadialSpec.counts(0.5 / side, 1.0 / side, 2.0 / side);
    SpatialBlocks blocks = SpatialBlocks.of(points, periodic ? spec.onTorus() : spec, 20);
    assertThat(blocks.pieces()).isGreaterThan(7);
    assertThat(total(blocks).pairs()).isEqualTo(countPairs(points, spec.radii(), periodic));
  }

  @ParameterizedTest
  @EnumSource
  void blocksKeepEdgeWeightsAndPowers(EdgeWeight weight) {
    Points points = Patterns.uniform(Box.of(10, 13, -1, 1), 900, 4);
    RadialSpec spec = RadialSpec.counts(0.05, 0.2).withWeight(weight).withExponents(-0.5, 1);
    RadialSums whole = LOCAL.radialSums(List.of(points), spec).value().get(0);
    RadialSums split = total(SpatialBlocks.of(points, spec, 50));
    assertThat(split.pairs()).isEqualTo(countPairs(points, spec.radii(), false));
    assertThat(split)
        .usingRecursiveComparison()
        .withEqualsForType(SplitSumTest::agree, Double.class)
        .isEqualTo(whole);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void blocksCopeWithAnOutlierAndRepeatedPoints(double radius) {
    double[] x = new double[41];
    x[40] = 1;
    Points points = Points.checked(Box.unit(2), new double[][] {x, x});
    assertThat(total(SpatialBlocks.of(points, RadialSpec.counts(radius), 4)).pairs())
        .containsExactly(40 * 39 / 2);
  }

  @ParameterizedTest
  @EnumSource
  void aWideReachIsSplitIntoPairsOfBlocks(EdgeWeight weight) {
    Points points = Patterns.uniform(Box.unit(2), 900, 4);
    RadialSpec spec = RadialSpec.counts(0.05, 0.25).withWeight(weight).withExponents(-0.5, 1);
    SplitSum<RadialSums> pieces = SpatialBlocks.orBlockPairs(points, spec, 150);
    assertThat(pieces.pieces()).isEqualTo(56);
    RadialSums split = total(pieces);
    assertThat(split.pairs()).isEqualTo(countPairs(points, spec.radii(), false));
    assertThat(split)
        .usingRecursiveComparison()
        .withEqualsForType(SplitSumTest::agree, Double.class)
        .isEqualTo(LOCAL.radialSums(List.of(points), spec).value().get(0));
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "8, 3", "50, 5", "200, 13", "400, 17"})
  void pairsOfBlocksHoldEachPairOnce(int n, int side) {
    Points points = Patterns.uniform(Box.unit(2), n, n);
    assertThat(total(new BlockPairs(points, RadialSpec.counts(2), side)).pairs())
        .containsExactly(n * (n - 1L) / 2);
  }

  private static boolean agree(Double a, Double b) {
    return Math.abs(a - b) <= 1e-12 * Math.abs(b);
  }

  private static <T extends Serializable> T total(SplitSum<T> sum) {
    SplitSum<T> received = new SerializedValue<>(sum).open();
    return sum.total(
        IntStream.range(0, sum.pieces()).mapToObj(i -> received.piece(i, LOCAL).value()).toList());
  }

  private static long[] countPairs(Points points, double[] radii, boolean periodic) {
    long[] counts = new long[radii.length];
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        double squared = 0;
        for (int axis = 0; axis < points.dimension(); axis++) {
          double gap = gap(points, axis, i, j);
          gap = periodic ? Math.min(gap, 1 - gap) : gap;
          squared += gap * gap;
        }
        for (int k = 0; k < radii.length; k++) {
          counts[k] += squared <= radii[k] * radii[k] ? 1 : 0;
        }
      }
    }
    return counts;
  }

  private static double gap(Points points, int axis, int i, int j) {
    return Math.abs(points.column(axis)[i] - points.column(axis)[j]);
  }
}
