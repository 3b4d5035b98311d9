package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Takes a point's neighbours from the leaves near its own. */
final class TreeSquares implements NearSquares {
  private static final int CHUNK = 512;

  private final KdTree tree;
  private final Metric metric;
  private final InnerLoops loops;
  private final double[] place;
  private final double[] range = new double[2];

  /** The points within reach of {@link #leaf}, copied together so that one long loop takes them. */
  private final double[][] nearby;

  private int nearbyCount;
  private int leaf;

  TreeSquares(KdTree tree, Metric metric, InnerLoops loops) {
    this.tree = tree;
    this.metric = metric;
    this.loops = loops;
    place = new double[tree.columns().length];
    nearby = new double[place.length][0];
  }

  @Override
  public double[][] columns() {
    return tree.columns();
  }

  /** {@code most} is the same at each call. */
  @Override
  public void search(int point, double least, double most, double[] squares, IntConsumer sink) {
    if (leaf == 0 || point < tree.start(leaf) || point >= tree.end(leaf)) {
      leaf = tree.leafOf(point);
      nearbyCount = 0;
      gather(KdTree.ROOT, most);
    }
    for (int axis = 0; axis < place.length; axis++) {
      place[axis] = tree.columns()[axis][point];
    }
    int found = 0;
    for (int from = 0; from < nearbyCount; from += CHUNK) {
      int to = Math.min(nearbyCount, from + CHUNK);
      int end = loops.nearSquares(place, nearby, from, to, least, most, squares, found);
      found = NearSquares.keep(squares, found, end, least, most);
      if (found >= CHUNK || to == nearbyCount) {
        sink.accept(found);
        found = 0;
      }
    }
  }

  /** Only the last node can end inside a vector, and it brings the tree's padding with it. */
  private void gather(int node, double reach) {
    metric.range(tree, leaf, node, range);
    if (range[0] > reach) {
      return;
    }
    if (!tree.isLeaf(node) && range[1] > reach) {
      gather(2 * node, reach);
      gather(2 * node + 1, reach);
      return;
    }
    int length = tree.size(node) + KdTree.PADDING;
    for (int axis = 0; axis < nearby.length; axis++) {
      if (nearby[axis].length < nearbyCount + length) {
        nearby[axis] = Arrays.copyOf(nearby[axis], 2 * nearbyCount + length);
      }
      System.arraycopy(tree.columns()[axis], tree.start(node), nearby[axis], nearbyCount, length);
    }
    nearbyCount += tree.size(node);
  }
}
