package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.index.CellOrder;
import io.stipple.compute.internal.index.CellOrder.Cut;
import io.stipple.compute.internal.index.Slices;
import io.stipple.compute.internal.job.Workers;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Unweighted sums over three axes. The second and the third are cut into slabs, and a {@link
 * SlabSweep} sums the pairs that share none. What remains is the same problem in each slab of
 * either axis, less that in each cell where two slabs cross, which both have counted.
 */
final class SpaceSum {
  /** The slabs that the last cut aims at. */
  private static final double POINTS_IN_SLAB = 24;

  /** The sweep's table grows with the square of the number of slabs, and should stay in cache. */
  private static final int MOST_LEVELS = 8;

  private static final int POINTS_PER_TASK = 1 << 11;

  private final List<FactoredKernel> kernels;
  private final Workers workers;

  private SpaceSum(List<FactoredKernel> kernels, Workers workers) {
    this.kernels = kernels;
    this.workers = workers;
  }

  /** Each kernel's sum over ordered pairs, for points in the order of axis 0. */
  static double[] of(SortedPoints points, List<FactoredKernel> kernels, Workers workers) {
    double[][] columns = points.columns();
    double[] sums =
        new SpaceSum(kernels, workers).within(columns, new int[] {0, points.size()}, 0, 1, 2);
    workers.forEach(sums.length, k -> sums[k] += diagonal(kernels.get(k), columns));
    return sums;
  }

  private static double diagonal(FactoredKernel kernel, double[][] columns) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < columns[0].length; i++) {
      double product = 1;
      for (double[] column : columns) {
        product *= kernel.between(column[i], column[i]);
      }
      sum.add(product);
    }
    return sum.value();
  }

  /** A multiple of each kernel's sum over the unordered pairs that share one of some groups. */
  private double[] within(double[][] columns, int[] starts, int first, int end, int multiple) {
    double[] sums = new double[kernels.size()];
    FewPoints few = new FewPoints();
    for (int group = first; group < end; group++) {
      int from = starts[group];
      int size = starts[group + 1] - from;
      if (size > FewPoints.MOST) {
        double[] part = bySlabs(slice(columns, from, size));
        Arrays.setAll(sums, k -> sums[k] + multiple * part[k]);
      } else {
        for (int k = 0; k < sums.length && size > 1; k++) {
          sums[k] += multiple * few.sum(kernels.get(k), columns, from, size);
        }
      }
    }
    return sums;
  }

  private static double[][] slice(double[][] columns, int from, int size) {
    double[][] slice = new double[3][];
    Arrays.setAll(
        slice,
        axis ->
            size == columns[axis].length
                ? columns[axis]
                : Arrays.copyOfRange(columns[axis], from, from + size));
    return slice;
  }

  private double[] bySlabs(double[][] columns) {
    double halvings = Math.log(columns[0].length / POINTS_IN_SLAB) / Math.log(2);
    int count = 1 << Math.round(halvings / Math.ceil(halvings / MOST_LEVELS));
    Slabs rows = Slabs.of(columns[1], count, workers);
    Slabs layers = Slabs.of(columns[2], count, workers);
    List<double[]> parts = new ArrayList<>();
    double[] apart = new double[kernels.size()];
    parts.add(apart);
    workers.steps(
        "summing pairs",
        4,
        step -> {
          switch (step) {
            case 0 ->
                workers.forEach(
                    apart.length,
                    k ->
                        apart[k] = SlabSweep.of(kernels.get(k), columns[0], rows, layers, workers));
            case 1 -> parts.addAll(sharing(columns, 1, rows));
            case 2 -> parts.addAll(sharing(columns, 1, layers));
            default -> parts.addAll(sharing(columns, -1, rows, layers));
          }
        });
    double[] sums = new double[kernels.size()];
    Arrays.setAll(
        sums, k -> CompensatedSum.of(parts.stream().mapToDouble(part -> part[k]).toArray()));
    return sums;
  }

  /** The parts of a multiple of the sum over the pairs that share a slab on each of these axes. */
  private List<double[]> sharing(double[][] columns, int multiple, Slabs... axes) {
    double[][] numbered = Arrays.copyOf(columns, 3 + axes.length);
    List<Cut> cuts = new ArrayList<>();
    for (Slabs slabs : axes) {
      numbered[3 + cuts.size()] = slabs.numbers();
      cuts.add(new Cut(3 + cuts.size(), new Slices(0, 1, slabs.count() - 1)));
    }
    CellOrder order = CellOrder.of(numbered, cuts, workers);
    int groups = order.starts().length - 1;
    int tasks = Math.min(groups, order.size() / POINTS_PER_TASK + 1);
    double[][] parts = new double[tasks][];
    workers.forEach(
        "summing pairs",
        tasks,
        task ->
            parts[task] =
                within(
                    order.columns(),
                    order.starts(),
                    (int) ((long) groups * task / tasks),
                    (int) (groups * (task + 1L) / tasks),
                    multiple));
    return List.of(parts);
  }
}
