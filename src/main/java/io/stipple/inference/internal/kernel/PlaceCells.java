package io.stipple.inference.internal.kernel;

import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import io.stipple.numeric.internal.RandomStreams;
import io.stipple.numeric.internal.Subsets;
import io.stipple.simulate.internal.RandomLabels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The places, cut into compact cells of equally many, with a few standing for each. A kernel's
 * means between the cells give its leading eigenvalues, a little too small.
 *
 * @param members by cell, positions among the places
 */
record PlaceCells(int[][] members) {
  private static final int CELLS = 128;
  private static final int MEMBERS = 8;
  private static final int MOST_PLACES = 1 << 15;

  /** For two places a cell or more. */
  static PlaceCells of(RandomLabels labels) {
    return (PlaceCells) labels.surveys().computeIfAbsent(PlaceCells.class, unused -> cut(labels));
  }

  private static PlaceCells cut(RandomLabels labels) {
    int n = Math.min(MOST_PLACES, labels.places().size());
    int[] sample = Subsets.of(labels.places().size(), n, RandomStreams.QUADRATURE.stream(0, 1));
    Points points = labels.places().select(sample);
    double[][] unit =
        IntStream.range(0, points.dimension())
            .mapToObj(points::unitColumn)
            .toArray(double[][]::new);
    KdTree tree;
    try (Workers alone = Workers.of(1)) {
      tree = KdTree.of(unit, Algorithm.FAST, alone);
    }
    // A run of the tree's order is compact.
    int cells = Math.min(CELLS, Math.max(2, n / MEMBERS));
    int[][] members = new int[cells][Math.min(MEMBERS, n / cells)];
    for (int cell = 0; cell < cells; cell++) {
      for (int k = 0; k < members[cell].length; k++) {
        members[cell][k] =
            sample[tree.id((int) ((cell + (k + 0.5) / members[cell].length) * n / cells))];
      }
    }
    return new PlaceCells(members);
  }

  /** The positive eigenvalues of the cells' means of H/N, the largest first. */
  double[] eigenvalues(PlaceKernel kernel) {
    double[][] means = new double[members.length][members.length];
    for (int a = 0; a < members.length; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        int count = 0;
        for (int i : members[a]) {
          for (int j : members[b]) {
            if (i != j) {
              sum += kernel.centred(i, j, Math.exp(-Math.min(700, kernel.distance(i, j))));
              count++;
            }
          }
        }
        means[a][b] = sum / count / members.length;
        means[b][a] = means[a][b];
      }
    }
    double[] values =
        new EigenDecomposition(new Array2DRowRealMatrix(means, false)).getRealEigenvalues();
    return Arrays.stream(values).filter(value -> value > 0).toArray();
  }
}
