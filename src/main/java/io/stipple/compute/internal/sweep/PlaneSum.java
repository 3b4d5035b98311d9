package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.job.Workers;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.Arrays;
import java.util.List;

/**
 * Terms over two axes. Each axis is cut into strips of equally many points. A pair shares a strip
 * of the first axis, or else one of the second, or else neither; the first two kinds are summed by
 * a {@link Strip}, and the third on the {@link CellGrid} of all strips. So every sweep stays in
 * cache, and all are independent.
 */
final class PlaneSum {
  private static final int MIN_STRIP = 2048;

  private final SortedPoints first;
  private final SortedPoints second;
  private final List<Term> terms;

  private final int stripSize;
  private final double[] firstEdges;
  private final double[] secondEdges;

  /**
   * @param second sorted from the columns of {@code first}
   */
  PlaneSum(SortedPoints first, SortedPoints second, List<Term> terms) {
    this.first = first;
    this.second = second;
    this.terms = terms;

    // The grid then has a cell for every 16 points or more.
    stripSize = Math.max(MIN_STRIP, (int) (4 * Math.sqrt(first.size())));
    firstEdges = edges(first.keys());
    secondEdges = edges(second.keys());
  }

  private double[] edges(double[] keys) {
    double[] edges = new double[(keys.length + stripSize - 1) / stripSize + 1];
    Arrays.setAll(edges, k -> keys[(int) Math.min(keys.length - 1, (long) k * stripSize)]);
    return edges;
  }

  /** Each term's sum over ordered pairs. */
  double[] sums(Workers workers) {
    int strips = firstEdges.length - 1;
    if (strips == 1) {
      return withinFirst(0, second.sources(), second.keys());
    }
    CellGrid[] grids = new CellGrid[terms.size()];
    Arrays.setAll(grids, k -> new CellGrid(firstEdges, secondEdges));
    double[][] parts = new double[2 * strips][];
    workers.forEach(
        "summing pairs",
        parts.length,
        task ->
            parts[task] = task % 2 == 0 ? withinFirst(task / 2) : withinSecond(task / 2, grids));
    double[] sums = new double[terms.size()];
    workers.forEach(
        sums.length,
        k -> {
          CompensatedSum sum = new CompensatedSum();
          for (double[] part : parts) {
            sum.add(part[k]);
          }
          sum.add(2 * grids[k].sum(terms.get(k).kernel()));
          sums[k] = sum.value();
        });
    return sums;
  }

  private int size(int strip) {
    return Math.min(stripSize, first.size() - strip * stripSize);
  }

  private double[] withinFirst(int strip) {
    int from = strip * stripSize;
    double[] keys = Arrays.copyOfRange(first.columns()[second.axis()], from, from + size(strip));
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> i);
    BucketSort.sortRange(keys, order, 0, keys.length);
    return withinFirst(strip, order, keys);
  }

  /** Every point is a leaf of its own, in the given order of the second axis. */
  private double[] withinFirst(int index, int[] order, double[] keys) {
    int from = index * stripSize;
    int[] leaves = ranks(order);
    double[] edges = Arrays.copyOf(keys, keys.length + 1);
    edges[keys.length] = keys[keys.length - 1];
    Strip strip = new Strip(first, second.axis(), from, leaves, edges);
    double[] weights = new double[leaves.length];
    double[] sums = new double[terms.size()];
    for (int k = 0; k < sums.length; k++) {
      FactoredKernel kernel = terms.get(k).kernel();
      terms.get(k).weight().fill(first.columns(), from, weights.length, weights);
      strip.load(kernel, weights);
      sums[k] = 2 * strip.sweep(kernel) + diagonal(kernel, from, weights);
    }
    return sums;
  }

  /** Loops stand apart from the methods that call others, so that the JIT has little to compile. */
  private static int[] ranks(int[] order) {
    int[] ranks = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return ranks;
  }

  private int[] firstStrips(int from, int size) {
    int[] strips = new int[size];
    for (int i = 0; i < size; i++) {
      strips[i] = second.sources()[from + i] / stripSize;
    }
    return strips;
  }

  private double diagonal(FactoredKernel kernel, int from, double[] weights) {
    double[] x = first.keys();
    double[] y = first.columns()[second.axis()];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double own =
          kernel.between(x[from + i], x[from + i]) * kernel.between(y[from + i], y[from + i]);
      sum += weights[i] * weights[i] * own;
    }
    return sum;
  }

  /** The leaves are the first axis's strips. This also fills the strip's row of each grid. */
  private double[] withinSecond(int index, CellGrid[] grids) {
    int from = index * stripSize;
    int[] leaves = firstStrips(from, size(index));
    Strip strip = new Strip(second, first.axis(), from, leaves, firstEdges);
    double[] weights = new double[leaves.length];
    double[] sums = new double[terms.size()];
    for (int k = 0; k < sums.length; k++) {
      FactoredKernel kernel = terms.get(k).kernel();
      terms.get(k).weight().fill(second.columns(), from, weights.length, weights);
      strip.load(kernel, weights);
      grids[k].fillRow(index, kernel, strip, leaves, second.keys(), from);
      sums[k] = 2 * strip.sweep(kernel);
    }
    return sums;
  }
}
