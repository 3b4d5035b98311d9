package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.job.Workers;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Unweighted sums over three axes. The first is halved again and again; the pairs across a cut are
 * a {@link PlaneSum} on the other two, with each point weighted by its distance to the cut.
 */
final class SpaceSum {
  private static final int DIRECT_LIMIT = 32;
  private static final int SIDE_COLUMN = 3;

  private final double[][] columns;
  private final List<FactoredKernel> kernels;
  private final Workers workers;

  private SpaceSum(double[][] columns, List<FactoredKernel> kernels, Workers workers) {
    this.columns = columns;
    this.kernels = kernels;
    this.workers = workers;
  }

  /** Each kernel's sum over ordered pairs, for points in the order of axis 0. */
  static double[] of(SortedPoints points, List<FactoredKernel> kernels, Workers workers) {
    SpaceSum space = new SpaceSum(points.columns(), kernels, workers);
    long n = points.size();
    int cuts = Long.SIZE - Long.numberOfLeadingZeros((n - 1) / DIRECT_LIMIT);
    CompensatedSum[] sums = new CompensatedSum[kernels.size()];
    Arrays.setAll(sums, k -> new CompensatedSum());
    workers.steps(
        "summing pairs",
        cuts + 1,
        level -> {
          List<double[]> parts =
              workers.mapJobs(
                  "summing pairs",
                  1 << level,
                  node -> {
                    int from = (int) ((n * node) >> level);
                    int middle = (int) ((n * (2L * node + 1)) >> (level + 1));
                    int to = (int) ((n * (node + 1)) >> level);
                    return level == cuts ? space.within(from, to) : space.across(from, middle, to);
                  });
          for (double[] part : parts) {
            for (int k = 0; k < sums.length; k++) {
              sums[k].add(part[k]);
            }
          }
        });
    return Arrays.stream(sums).mapToDouble(CompensatedSum::value).toArray();
  }

  private double[] across(int from, int middle, int to) {
    double[][] slab = new double[4][];
    for (int axis = 0; axis < 3; axis++) {
      slab[axis] = Arrays.copyOfRange(columns[axis], from, to);
    }
    slab[SIDE_COLUMN] = new double[to - from];
    Arrays.fill(slab[SIDE_COLUMN], middle - from, to - from, 1);
    double cut = columns[0][middle];
    List<Term> terms = new ArrayList<>();
    for (FactoredKernel kernel : kernels) {
      terms.add(new Term(kernel, towards(kernel, cut)));
    }
    SortedPoints first = SortedPoints.of(slab, 1, workers);
    SortedPoints second = SortedPoints.of(first.columns(), 2, workers);
    return new PlaneSum(first, second, terms, SIDE_COLUMN).sums(workers);
  }

  private static Term.Weight towards(FactoredKernel kernel, double cut) {
    return (slab, from, count, into) -> {
      for (int i = 0; i < count; i++) {
        double place = slab[0][from + i];
        into[i] =
            slab[SIDE_COLUMN][from + i] == 0 ? kernel.upTo(place, cut) : kernel.onFrom(cut, place);
      }
    };
  }

  private double[] within(int from, int to) {
    double[] sums = new double[kernels.size()];
    double[] products = new double[(to - from) * (to - from + 1) / 2];
    for (int k = 0; k < sums.length; k++) {
      Arrays.fill(products, 1);
      for (double[] column : columns) {
        multiply(kernels.get(k), column, from, to - from, products);
      }
      for (int i = 0, at = 0; i < to - from; i++) {
        for (int j = 0; j <= i; j++, at++) {
          sums[k] += (j == i ? 1 : 2) * products[at];
        }
      }
    }
    return sums;
  }

  private static void multiply(
      FactoredKernel kernel, double[] column, int from, int size, double[] products) {
    double[] early = new double[size];
    double[] late = new double[size];
    double[] cells = new double[size];
    for (int i = 0, at = 0; i < size; i++) {
      double place = column[from + i];
      early[i] = kernel.early(place);
      late[i] = kernel.late(place, early[i]);
      cells[i] = kernel.cell(place);
      for (int j = 0; j <= i; j++, at++) {
        if (cells[i] == cells[j]) {
          products[at] *= Math.min(early[i] * late[j], early[j] * late[i]);
        } else {
          double other = column[from + j];
          products[at] *= kernel.between(Math.min(place, other), Math.max(place, other));
        }
      }
    }
  }
}
