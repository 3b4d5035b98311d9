package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.compute.internal.job.Workers;

/**
 * Walks pairs of nodes. It skips those out of reach, counts those in one bin at once, and passes
 * pairs of leaves on.
 */
final class NodePairs {
  private static final int CHECKED_FROM = 8 * KdTree.LEAF_SIZE;

  private final KdTree tree;
  private final Metric metric;
  private final RadiusBins bins;
  private final PairBlocks blocks;
  private final Workers workers;
  private final double[] range = new double[2];

  NodePairs(KdTree tree, Metric metric, RadiusBins bins, PairBlocks blocks, Workers workers) {
    this.tree = tree;
    this.metric = metric;
    this.bins = bins;
    this.blocks = blocks;
    this.workers = workers;
  }

  /** Adds every pair whose earlier point is in these rows of a node. */
  void addRows(int node, int from, int to) {
    if (tree.isLeaf(KdTree.ROOT)) {
      addUnsorted(from, to);
      return;
    }
    visit(node, node);
    for (int ancestor = node; ancestor > KdTree.ROOT; ancestor /= 2) {
      if (ancestor % 2 == 0) {
        visit(node, ancestor + 1);
      }
    }
  }

  private void addUnsorted(int from, int to) {
    int size = tree.size(KdTree.ROOT);
    for (int column = from; column < size; column += PairBlocks.COLUMNS) {
      workers.checkCancelled();
      int columnEnd = Math.min(size, column + PairBlocks.COLUMNS);
      for (int row = from; row < Math.min(to, columnEnd); row += KdTree.LEAF_SIZE) {
        int rowEnd = Math.min(to, row + KdTree.LEAF_SIZE);
        blocks.add(row, rowEnd, Math.max(row, column), columnEnd, 0, bins.count());
      }
    }
  }

  private void visit(int a, int b) {
    metric.range(tree, a, b, range);
    if (range[0] > bins.reach()) {
      return;
    }
    int first = bins.of(range[0]);
    long size = tree.size(a);
    if (range[1] <= bins.limit(first)
        && blocks.addWhole(a == b ? size * (size - 1) / 2 : size * tree.size(b), first, range[1])) {
      return;
    }
    if (size >= CHECKED_FROM) {
      workers.checkCancelled();
    }
    if (tree.isLeaf(a) && tree.isLeaf(b)) {
      blocks.addLeaves(a, b, first, bins.of(range[1]));
    } else if (a == b) {
      visit(2 * a, 2 * a);
      visit(2 * a, 2 * a + 1);
      visit(2 * a + 1, 2 * a + 1);
    } else if (size > tree.size(b)) {
      visit(2 * a, b);
      visit(2 * a + 1, b);
    } else {
      visit(a, 2 * b);
      visit(a, 2 * b + 1);
    }
  }
}
