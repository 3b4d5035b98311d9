package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.job.Workers;

/**
 * Columns put in the order of one of them.
 *
 * @param axis the column that is ascending
 * @param sources each point's position in the columns that these were sorted from
 */
record SortedPoints(int axis, double[][] columns, int[] sources) {
  private static final int POINTS_PER_TASK = 1 << 16;

  static SortedPoints of(double[][] source, int axis, Workers workers) {
    int n = source[axis].length;
    double[][] columns = new double[source.length][];
    int[] sources = new int[n];
    workers.forEach(columns.length, column -> columns[column] = new double[n]);
    BucketSort.sort(source[axis], columns[axis], sources, workers);
    workers.forEach(
        (n + POINTS_PER_TASK - 1) / POINTS_PER_TASK,
        task -> {
          int from = task * POINTS_PER_TASK;
          for (int other = 0; other < columns.length; other++) {
            if (other != axis) {
              gather(
                  source[other],
                  sources,
                  from,
                  Math.min(n, from + POINTS_PER_TASK),
                  columns[other]);
            }
          }
        });
    return new SortedPoints(axis, columns, sources);
  }

  private static void gather(double[] source, int[] sources, int from, int to, double[] into) {
    for (int i = from; i < to; i++) {
      into[i] = source[sources[i]];
    }
  }

  int size() {
    return sources.length;
  }

  double[] keys() {
    return columns[axis];
  }
}
