package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.job.Workers;
import java.util.Arrays;

/**
 * An axis cut into slabs of equally many points. They are the leaves of a binary tree, whose root
 * is node 1, and in which node k has the children 2k and 2k + 1.
 *
 * @param numbers each point's slab, in doubles so that it can be sorted with the coordinates
 * @param edges the limits of the slabs, one more than there are slabs
 */
record Slabs(double[] column, double[] numbers, double[] edges) {
  /** A smaller factor changes no sum, and could make a product subnormal, which is slow. */
  static final double NEGLIGIBLE = 1e-24;

  /** The count is a power of 2, and at most the number of points. */
  static Slabs of(double[] column, int count, Workers workers) {
    int n = column.length;
    double[] keys = new double[n];
    int[] order = new int[n];
    BucketSort.sort(column, keys, order, workers);
    double[] edges = new double[count + 1];
    Arrays.setAll(edges, slab -> keys[(int) Math.min(n - 1, (long) n * slab / count)]);
    // The keys are no longer needed, so their array takes the numbers.
    for (int slab = 0, rank = 0; slab < count; slab++) {
      for (int end = (int) ((long) n * (slab + 1) / count); rank < end; rank++) {
        keys[order[rank]] = slab;
      }
    }
    return new Slabs(column, keys, edges);
  }

  int count() {
    return edges.length - 1;
  }

  int levels() {
    return Integer.numberOfTrailingZeros(count());
  }

  /** By slab and level: the kernel across the slabs between it and its node's sibling. */
  double[] passages(FactoredKernel kernel) {
    double[] passages = new double[count() * levels()];
    for (int slab = 0, at = 0; slab < count(); slab++) {
      for (int level = 0; level < levels(); level++) {
        int cut = (slab >> level | 1) << level;
        passages[at++] =
            slab < cut
                ? kernel.across(edges[slab + 1], edges[cut])
                : kernel.across(edges[cut], edges[slab]);
      }
    }
    return passages;
  }

  /**
   * Writes some points' leaves and, level by level, their factors towards their nodes' siblings.
   */
  void locate(
      FactoredKernel kernel,
      double[] passages,
      int from,
      int size,
      int[] leaves,
      double[] factors) {
    int levels = levels();
    double[] towards = new double[2];
    for (int i = 0; i < size; i++) {
      int slab = (int) numbers[from + i];
      leaves[i] = count() + slab;
      towards[0] = kernel.upTo(column[from + i], edges[slab + 1]);
      towards[1] = kernel.onFrom(edges[slab], column[from + i]);
      for (int level = 0; level < levels; level++) {
        double factor = towards[(slab >> level) & 1] * passages[slab * levels + level];
        factors[i * levels + level] = factor < NEGLIGIBLE ? 0 : factor;
      }
    }
  }
}
