package io.stipple.compute.internal.index;

import java.util.Arrays;

/** The points of a tree that are within reach of one centre at a time. For one thread. */
public final class Neighbours {
  private final KdTree tree;
  private final Metric metric;
  private final double reach;
  private final double[] range = new double[2];

  private int count;
  private int[] positions = {};
  private double[] squares = {};
  private double[] weights = {};

  /**
   * Makes a search.
   *
   * @param reach the largest squared distance that counts
   */
  public Neighbours(KdTree tree, Metric metric, double reach) {
    this.tree = tree;
    this.metric = metric;
    this.reach = reach;
  }

  public int count() {
    return count;
  }

  /** Each neighbour's position in the tree. Like the other arrays, it is used again. */
  public int[] positions() {
    return positions;
  }

  /** Each neighbour's squared distance. */
  public double[] squares() {
    return squares;
  }

  /** Room for each neighbour's weight. */
  public double[] weights() {
    return weights;
  }

  /** Finds the neighbours of a centre among the tree's positions from {@code first} on. */
  public void find(double[][] centres, int centre, int first) {
    count = 0;
    descend(centres, centre, first, KdTree.ROOT);
  }

  /** Keeps those beyond a squared distance, apart from the one at a position. */
  public void keepBeyond(double square, int except) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      positions[kept] = positions[k];
      squares[kept] = squares[k];
      kept += (squares[k] > square ? 1 : 0) & (positions[k] != except ? 1 : 0);
    }
    count = kept;
  }

  private void descend(double[][] centres, int centre, int first, int node) {
    if (tree.end(node) <= first) {
      return;
    }
    metric.range(centres, centre, tree, node, range);
    if (range[0] > reach) {
      return;
    }
    if (!tree.isLeaf(node) && range[1] > reach) {
      descend(centres, centre, first, 2 * node);
      descend(centres, centre, first, 2 * node + 1);
      return;
    }
    makeRoom(count + tree.size(node));
    int from = Math.max(first, tree.start(node));
    if (centres.length == 2 && !metric.isPeriodic()) {
      scanPlane(centres[0][centre], centres[1][centre], from, tree.end(node));
    } else {
      scan(centres, centre, from, tree.end(node));
    }
  }

  private void makeRoom(int size) {
    if (size > positions.length) {
      positions = Arrays.copyOf(positions, size + size / 2);
      squares = Arrays.copyOf(squares, positions.length);
      weights = new double[positions.length];
    }
  }

  private void scanPlane(double x, double y, int from, int to) {
    double[] xs = tree.columns()[0];
    double[] ys = tree.columns()[1];
    int next = count;
    for (int j = from; j < to; j++) {
      next = append(next, j, (xs[j] - x) * (xs[j] - x) + (ys[j] - y) * (ys[j] - y));
    }
    count = next;
  }

  private void scan(double[][] centres, int centre, int from, int to) {
    for (int j = from; j < to; j++) {
      double square = 0;
      for (int axis = 0; axis < centres.length; axis++) {
        double gap = Math.abs(tree.columns()[axis][j] - centres[axis][centre]);
        gap = Math.min(gap, metric.periods()[axis] - gap);
        square += gap * gap;
      }
      count = append(count, j, square);
    }
  }

  /** A sign decides whether the point stays, since a branch would often be mispredicted. */
  private int append(int at, int position, double square) {
    positions[at] = position;
    squares[at] = square;
    return at + 1 - (int) (Double.doubleToRawLongBits(reach - square) >>> 63);
  }
}
