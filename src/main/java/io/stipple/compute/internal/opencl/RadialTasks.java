package io.stipple.compute.internal.opencl;

import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;

/**
 * Cuts one pattern's pairs into tasks. With a tree it walks the upper nodes, drops those out of
 * reach and counts those in one bin, and leaves the nodes below to the device.
 */
final class RadialTasks {
  private static final int TASK_ROWS = 256;
  private static final int TASK_COLUMNS = 4096;

  private final Forest forest;
  private final int pattern;
  private final KdTree tree;
  private final Metric metric;
  private final RadiusBins bins;
  private final EdgeTables edges;
  private final DeviceJob.Tasks tasks;
  private final int columns;
  private final long[] counted;
  private final double[] range = new double[2];

  RadialTasks(
      Forest forest,
      int pattern,
      boolean periodic,
      RadiusBins bins,
      EdgeTables edges,
      DeviceJob.Tasks tasks) {
    this.forest = forest;
    this.pattern = pattern;
    this.bins = bins;
    this.edges = edges;
    this.tasks = tasks;
    tree = forest.tree(pattern);
    metric = Metric.of(forest.layout().pattern(pattern), periodic);
    // A pair's work grows with its point's arcs, and with the dimension.
    int effort = 1 + edges.mostArcs() / 4 + forest.layout().dimension() / 8;
    columns = Math.max(KdTree.LEAF_SIZE, TASK_COLUMNS / effort);
    counted = new long[bins.count() + 1];
  }

  /** Lists the tasks, and returns by bin the pairs that needed none. */
  long[] list() {
    int size = tree.size(KdTree.ROOT);
    if (!tree.isLeaf(KdTree.ROOT)) {
      visit(KdTree.ROOT, KdTree.ROOT);
      return counted;
    }
    for (int row = 0; row < size; row += TASK_ROWS) {
      for (int from = row; from < size; from += columns) {
        add(row, Math.min(size, row + TASK_ROWS), from, Math.min(size, from + columns), 0, 0);
      }
    }
    return counted;
  }

  private void visit(int a, int b) {
    metric.range(tree, a, b, range);
    if (tree.end(b) <= tree.start(a) || range[0] > bins.reach()) {
      return;
    }
    int bin = bins.of(range[0]);
    if (range[1]
        <= Math.min(bins.limit(bin), Math.min(edges.clear(pattern, a), edges.clear(pattern, b)))) {
      counted[bin] += pairsInOrder(a, b);
    } else if (tree.size(b) > columns
        && (tree.size(b) > tree.size(a) || tree.size(a) <= TASK_ROWS)) {
      visit(a, 2 * b);
      visit(a, 2 * b + 1);
    } else if (tree.size(a) > TASK_ROWS) {
      visit(2 * a, b);
      visit(2 * a + 1, b);
    } else {
      add(tree.start(a), tree.end(a), tree.start(b), tree.end(b), a, b);
    }
  }

  /** The pairs with a row in a before a column in b. One node may lie within the other. */
  private long pairsInOrder(int a, int b) {
    long before = Math.max(0, Math.min(tree.end(a), tree.start(b)) - tree.start(a));
    long from = Math.max(tree.start(a), tree.start(b));
    long shared = Math.max(0, Math.min(tree.end(a), tree.end(b)) - from);
    return before * tree.size(b) + shared * (tree.end(b) - from) - shared * (shared + 1) / 2;
  }

  private void add(int row, int rowEnd, int from, int to, int rowNode, int columnNode) {
    int start = forest.layout().start(pattern);
    tasks.add(
        pattern,
        (double) (rowEnd - row) * (to - from),
        start + row,
        start + rowEnd,
        start + from,
        start + to,
        rowNode,
        columnNode,
        forest.firstNode(pattern),
        pattern);
  }
}
