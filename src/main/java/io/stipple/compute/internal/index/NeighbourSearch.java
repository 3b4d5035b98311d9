package io.stipple.compute.internal.index;

import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;

/** Lists the neighbours of one point at a time. Points go by their positions in the tree. */
public final class NeighbourSearch {
  private final KdTree tree;
  private final Metric metric;
  private final double[] limits;

  /** For ascending radii. Threads may share it. */
  public NeighbourSearch(Points points, double[] radii, Workers workers) {
    tree = KdTree.of(points.columns(), Algorithm.FAST, workers);
    metric = Metric.of(points, false);
    limits =
        Arrays.stream(radii).map(radius -> Math.min(Double.MAX_VALUE, radius * radius)).toArray();
  }

  public KdTree tree() {
    return tree;
  }

  public int radii() {
    return limits.length;
  }

  /** Whether two points are within the radius of this number. */
  public boolean areWithin(int i, int j, int radius) {
    return squaredDistance(i, j) <= limits[radius];
  }

  private double squaredDistance(int i, int j) {
    double squared = 0;
    for (double[] column : tree.columns()) {
      double gap = column[i] - column[j];
      squared += gap * gap;
    }
    return squared;
  }

  /**
   * A point's neighbours, the nearer radii's first. They follow one entry for each radius, which
   * holds the index at which those within it end.
   */
  public int[] of(int point) {
    Walk walk = new Walk(point);
    walk.visit(KdTree.ROOT);
    int[] list = new int[limits.length + walk.count];
    for (int k = 0, start = limits.length; k < limits.length; k++) {
      list[k] = start;
      start += walk.byRadius[k];
    }
    for (int at = 0; at < walk.count; at++) {
      list[list[walk.found[2 * at + 1]]++] = walk.found[2 * at];
    }
    return list;
  }

  private final class Walk {
    private final int point;
    private final double[] range = new double[2];
    private final int[] byRadius = new int[limits.length];

    /** Each neighbour, and the first radius that it is within. */
    private int[] found = new int[4 * KdTree.LEAF_SIZE];

    private int count;

    Walk(int point) {
      this.point = point;
    }

    void visit(int node) {
      double reach = limits[limits.length - 1];
      metric.range(tree.columns(), point, tree, node, range);
      if (range[0] > reach) {
        return;
      }
      if (!tree.isLeaf(node)) {
        visit(2 * node);
        visit(2 * node + 1);
        return;
      }
      if (found.length < 2 * (count + tree.size(node))) {
        found = Arrays.copyOf(found, 2 * found.length);
      }
      for (int other = tree.start(node); other < tree.end(node); other++) {
        double squared = squaredDistance(point, other);
        if (squared <= reach && other != point) {
          int radius = 0;
          while (squared > limits[radius]) {
            radius++;
          }
          byRadius[radius]++;
          found[2 * count] = other;
          found[2 * count++ + 1] = radius;
        }
      }
    }
  }
}
