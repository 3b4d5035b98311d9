package io.stipple.spark;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.ProductSpec;
import io.stipple.geometry.internal.Points;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A direct product-kernel sum, cut into bands of rows that hold about as many pairs each. */
record RowTiles(Points points, ProductSpec spec) implements SplitSum<double[]> {
  private static final double PAIRS_PER_TILE = 0x1p34;
  private static final int MIN_TILES = 16;
  private static final int MAX_TILES = 4096;

  @Override
  public int pieces() {
    double n = points.size();
    double wanted = Math.max(MIN_TILES, Math.min(MAX_TILES, n * n / 2 / PAIRS_PER_TILE));
    // The first band is the thinnest, at over n / (2 · tiles) rows, and must not be empty.
    return (int) Math.max(1, Math.min(wanted, n / 2));
  }

  @Override
  public Computed<double[]> piece(int index, Primitives primitives) {
    int first = firstRow(index);
    Points rest = points.select(IntStream.range(first, points.size()).toArray());
    return primitives
        .productSums(List.of(rest), spec.withLeadingRows(firstRow(index + 1) - first))
        .map(sums -> sums[0]);
  }

  private int firstRow(int tile) {
    return (int) Math.round(points.size() * (1 - Math.sqrt(1 - (double) tile / pieces())));
  }

  @Override
  public double[] total(List<double[]> pieces) {
    double[] totals = new double[spec.kernels().size()];
    Arrays.setAll(totals, k -> CompensatedSum.of(pieces.stream().mapToDouble(p -> p[k]).toArray()));
    return totals;
  }
}
