package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.KdTree;
import io.stipple.compute.internal.Metric;
import io.stipple.compute.internal.RadialSpec;
import io.stipple.compute.internal.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.RadialTally;
import io.stipple.compute.internal.RadiusBins;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;

/** Adds small rectangles of pairs to a tally: their counts, powers and translation weights. */
final class PairBlocks {
  static final int COLUMNS = 2 * KdTree.LEAF_SIZE;

  private final double[][] columns;
  private final Metric metric;
  private final double[] sides;
  private final RadiusBins bins;
  private final Lanes lanes;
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
      Lanes lanes,
      RadialTally tally) {
    this.bins = bins;
    this.lanes = lanes;
    this.tally = tally;
    columns = tree.columns();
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

  /** Adds the pairs whose row comes before their column. They fall in these bins, inclusive. */
  void add(int rowFrom, int rowTo, int from, int to, int firstBin, int lastBin) {
    int width = to - from;
    int count = (rowTo - rowFrom) * width;
    lanes.squaredDistances(metric, columns, rowFrom, rowTo, columns, from, to, squares);
    if (rowFrom == from) {
      for (int row = 0; row < rowTo - rowFrom; row++) {
        Arrays.fill(squares, row * width, row * width + row + 1, Double.POSITIVE_INFINITY);
      }
    }
    Arrays.fill(squares, count, count + lanes.width(), Double.POSITIVE_INFINITY);
    int lastCounted = Math.min(lastBin, bins.count() - 1);
    if (!countsOnly()) {
      addEach(rowFrom, from, width, count);
    } else if (lastCounted - firstBin < 3 * lanes.width()) {
      countByLimit(count, firstBin, lastCounted);
    } else if (lastBin < bins.count() || lanes.countAtMost(squares, count, bins.reach()) > 0) {
      countByTable(count);
    }
  }

  /** With few bins, a vector pass for each beats looking every pair up. */
  private void countByLimit(int count, int firstBin, int lastBin) {
    long[] pairs = tally.pairs();
    int within = lanes.countAtMost(squares, count, bins.limit(lastBin));
    for (int bin = lastBin; bin > firstBin && within > 0; bin--) {
      int nearer = lanes.countAtMost(squares, count, bins.limit(bin - 1));
      pairs[bin] += within - nearer;
      within = nearer;
    }
    pairs[firstBin] += within;
  }

  private void countByTable(int count) {
    long[] pairs = tally.pairs();
    for (int i = 0; i < count; i++) {
      pairs[bins.of(squares[i])]++;
    }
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
