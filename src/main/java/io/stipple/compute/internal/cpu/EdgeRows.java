package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.DistanceSlots;
import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.compute.internal.index.Outline;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Adds what the isotropic and border corrections change. Only a point near the boundary has weights
 * other than 1, so this visits those points' neighbours a second time, and no others.
 */
final class EdgeRows {
  private static final int CHUNK = 512;

  private final Window window;
  private final KdTree tree;
  private final Metric metric;
  private final RadialSpec spec;
  private final RadiusBins bins;
  private final DistanceSlots slots;
  private final InnerLoops loops;
  private final double[] excess;
  private final double[] point;
  private final double[] range = new double[2];
  private final double[] squares = new double[2 * CHUNK + KdTree.PADDING];
  private final double[] scratch = new double[squares.length];
  private final double[] weights = new double[squares.length];
  private final long[] places = new long[squares.length];

  /** The points within reach of {@link #leaf}, copied together so that one long loop takes them. */
  private final double[][] nearby;

  private int nearbyCount;
  private int leaf;

  EdgeRows(
      Points points,
      KdTree tree,
      RadialSpec spec,
      RadiusBins bins,
      DistanceSlots slots,
      InnerLoops loops,
      double[] excess) {
    this.tree = tree;
    this.spec = spec;
    this.bins = bins;
    this.slots = slots;
    this.loops = loops;
    this.excess = excess;
    window = points.window();
    metric = Metric.of(points, false);
    point = new double[points.dimension()];
    nearby = new double[point.length][0];
  }

  private void moveTo(int row) {
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = tree.columns()[axis][row];
    }
  }

  /** Takes the row's neighbours out again, from the first radius that passes the boundary. */
  void addBorder(int row) {
    moveTo(row);
    int excluded = spec.radiiUpTo(window.boundaryDistance(point));
    if (excluded == bins.count()) {
      return;
    }
    // The search also finds the point itself.
    excess[excluded]++;
    search(
        row,
        0,
        count -> {
          Arrays.fill(weights, 0, count, -1);
          addWeights(count, excluded);
        });
  }

  void addIsotropic(int row, Outline outline) {
    moveTo(row);
    Outline.View view = outline.from(point[0], point[1], spec.reach());
    if (!view.arcs().isEmpty()) {
      search(
          row,
          view.clearance() * view.clearance(),
          count -> {
            loops.edgeWeights(view, squares, count, scratch, weights);
            addWeights(count, 0);
          });
    }
  }

  /** Adds each weight to its distance's bin, or to {@code lowestBin} if that is later. */
  private void addWeights(int count, int lowestBin) {
    loops.findSlots(slots, squares, count, places);
    int[] table = slots.bins();
    int undecided = 0;
    for (int i = 0; i < count; i++) {
      int bin = table[(int) places[i] & (table.length - 1)];
      if (bin != DistanceSlots.CUT) {
        excess[Math.max(lowestBin, bin)] += weights[i];
      } else {
        places[undecided++] = i;
      }
    }
    for (int k = 0; k < undecided; k++) {
      int i = (int) places[k];
      excess[Math.max(lowestBin, bins.of(squares[i]))] += weights[i];
    }
  }

  /** Hands over, a bufferful at a time, the squared distances from {@code least} to the reach. */
  private void search(int row, double least, IntConsumer sink) {
    if (leaf == 0 || row < tree.start(leaf) || row >= tree.end(leaf)) {
      leaf = tree.leafOf(row);
      nearbyCount = 0;
      gather(KdTree.ROOT);
    }
    int found = 0;
    for (int from = 0; from < nearbyCount; from += CHUNK) {
      int to = Math.min(nearbyCount, from + CHUNK);
      int end = loops.nearSquares(point, nearby, from, to, least, bins.reach(), squares, found);
      found = keep(squares, found, end, least, bins.reach());
      if (found >= CHUNK || to == nearbyCount) {
        sink.accept(found);
        found = 0;
      }
    }
  }

  /** The signs decide what stays, since a branch would often be mispredicted. */
  private static int keep(double[] squares, int from, int to, double least, double most) {
    long lowest = Double.doubleToRawLongBits(least);
    long highest = Double.doubleToRawLongBits(most);
    int next = from;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(squares[i]);
      squares[next] = Double.longBitsToDouble(bits);
      next += (int) (~((bits - lowest) | (highest - bits)) >>> 63);
    }
    return next;
  }

  /** Only the last node can end inside a vector, and it brings the tree's padding with it. */
  private void gather(int node) {
    metric.range(tree, leaf, node, range);
    if (range[0] > bins.reach()) {
      return;
    }
    if (!tree.isLeaf(node) && range[1] > bins.reach()) {
      gather(2 * node);
      gather(2 * node + 1);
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
