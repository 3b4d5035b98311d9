package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.DistanceSlots;
import io.stipple.compute.internal.bins.RadialTally;
import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.function.Supplier;

/** Adds small rectangles of pairs to a tally: their counts, powers and translation weights. */
final class PairBlocks {
  static final int COLUMNS = 2 * KdTree.LEAF_SIZE;

  /** Up to this many bins, a vector pass for each beats looking every pair up. */
  private static final int FEW_BINS = 4;

  private final double[][] columns;
  private final KdTree tree;
  private final double[][] nearRows;
  private final double[] clearances = new double[KdTree.LEAF_SIZE];
  private final Histogram histogram;
  private final Metric metric;
  private final double[] sides;
  private final RadiusBins bins;
  private final InnerLoops loops;
  private final RadialTally tally;
  private final double[] exponents;
  private final boolean translation;
  private final double[] squares;
  private final int[] near;

  PairBlocks(
      Points points,
      KdTree tree,
      RadialSpec spec,
      RadiusBins bins,
      Supplier<DistanceSlots> slots,
      InnerLoops loops,
      RadialTally tally) {
    this.bins = bins;
    this.loops = loops;
    this.tally = tally;
    this.tree = tree;
    columns = tree.columns();
    nearRows = new double[columns.length][KdTree.LEAF_SIZE];
    histogram = new Histogram(bins, slots, loops, tally.pairs());
    metric = Metric.of(points, spec.periodic());
    sides = Metric.of(points, true).periods();
    exponents = spec.exponents();
    translation = spec.weight() == EdgeWeight.TRANSLATION;
    int widest = Math.min(points.size(), tree.isLeaf(KdTree.ROOT) ? COLUMNS : KdTree.LEAF_SIZE);
    squares = new double[KdTree.LEAF_SIZE * widest + KdTree.PADDING];
    near = new int[countsOnly() ? 0 : squares.length];
  }

  private boolean countsOnly() {
    return exponents.length == 0 && !translation;
  }

  /**
   * Adds pairs that all fall in one bin, unless their distances are needed one by one.
   *
   * @param farthest the largest squared distance among them
   */
  boolean addWhole(long pairs, int bin, double farthest) {
    if (!countsOnly() && farthest > 0) {
      return false;
    }
    tally.pairs()[bin] += pairs;
    for (int k = 0; k < exponents.length && pairs > 0; k++) {
      tally.powers()[k][bin] += pairs * power(0, exponents[k]);
    }
    return true;
  }

  /** Adds the pairs of two leaves, the earlier one first. They fall in these bins, inclusive. */
  void addLeaves(int a, int b, int firstBin, int lastBin) {
    if (a == b || lastBin < bins.count() || metric.isPeriodic() || !countsOnly()) {
      add(tree.start(a), tree.end(a), tree.start(b), tree.end(b), firstBin, lastBin);
      return;
    }
    // The largest radius cuts this block, so some rows are out of reach altogether.
    int rows = gatherRowsNear(a, b);
    loops.squaredDistances(metric, nearRows, 0, rows, columns, tree.start(b), tree.end(b), squares);
    count(rows * tree.size(b), firstBin, lastBin);
  }

  private int gatherRowsNear(int a, int b) {
    int from = tree.start(a);
    int size = tree.size(a);
    Metric.clearances(tree, from, from + size, b, clearances);
    double reach = bins.reach();
    int found = 0;
    for (int axis = 0; axis < columns.length; axis++) {
      double[] column = columns[axis];
      double[] gathered = nearRows[axis];
      found = 0;
      for (int i = 0; i < size; i++) {
        gathered[found] = column[from + i];
        found += (int) (~Double.doubleToRawLongBits(reach - clearances[i]) >>> 63);
      }
    }
    return found;
  }

  private void count(int count, int firstBin, int lastBin) {
    int lastCounted = Math.min(lastBin, bins.count() - 1);
    if (lastCounted - firstBin < Math.min(FEW_BINS, loops.width() / 2)) {
      Arrays.fill(squares, count, count + loops.width(), Double.POSITIVE_INFINITY);
      countByLimit(count, firstBin, lastCounted);
    } else {
      histogram.add(squares, count);
    }
  }

  /** Adds the pairs whose row comes before their column. They fall in these bins, inclusive. */
  void add(int rowFrom, int rowTo, int from, int to, int firstBin, int lastBin) {
    int width = to - from;
    int count = (rowTo - rowFrom) * width;
    loops.squaredDistances(metric, columns, rowFrom, rowTo, columns, from, to, squares);
    if (rowFrom == from) {
      for (int row = 0; row < rowTo - rowFrom; row++) {
        Arrays.fill(squares, row * width, row * width + row + 1, Double.POSITIVE_INFINITY);
      }
    }
    if (countsOnly()) {
      count(count, firstBin, lastBin);
    } else {
      addEach(rowFrom, from, width, count);
    }
  }

  /** Completes the tally. */
  void finish() {
    histogram.finish();
  }

  private void countByLimit(int count, int firstBin, int lastBin) {
    long[] pairs = tally.pairs();
    int within = loops.countAtMost(squares, count, bins.limit(lastBin));
    for (int bin = lastBin; bin > firstBin && within > 0; bin--) {
      int nearer = loops.countAtMost(squares, count, bins.limit(bin - 1));
      pairs[bin] += within - nearer;
      within = nearer;
    }
    pairs[firstBin] += within;
  }

  private void addEach(int rowFrom, int from, int width, int count) {
    double reach = bins.reach();
    int found = 0;
    for (int i = 0; i < count; i++) {
      near[found] = i;
      found += (int) (~Double.doubleToRawLongBits(reach - squares[i]) >>> 63);
    }
    for (int k = 0; k < found; k++) {
      int at = near[k];
      int bin = bins.of(squares[at]);
      tally.pairs()[bin]++;
      for (int e = 0; e < exponents.length; e++) {
        tally.powers()[e][bin] += power(squares[at], exponents[e]);
      }
      if (translation) {
        tally.excess()[bin] += 2 * (translationWeight(rowFrom + at / width, from + at % width) - 1);
      }
    }
  }

  private double translationWeight(int i, int j) {
    double whole = 1;
    double overlap = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      whole *= sides[axis];
      overlap *= sides[axis] - Math.abs(columns[axis][i] - columns[axis][j]);
    }
    return whole / overlap;
  }

  /** Math.pow takes several times as long as the roots that the usual exponents need. */
  private static double power(double squared, double exponent) {
    if (exponent == -0.5) {
      return 1 / Math.sqrt(Math.sqrt(squared));
    }
    if (exponent == 0) {
      return 1;
    }
    return exponent == 1 ? Math.sqrt(squared) : Math.pow(squared, exponent / 2);
  }
}
