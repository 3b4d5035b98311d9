package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import java.util.Arrays;

/**
 * Divide and conquer on points few enough to stay in cache. They come in the order of one axis, and
 * each belongs to a leaf: an interval of the other. Level by level, neighbouring groups of leaves
 * are swept together with a running sum for each side. The orders of those sweeps are worked out
 * once, and serve every kernel.
 *
 * <p>Write s for a point's place along the sweep, t for its place across it, and w for its weight.
 * A pair adds w_i·w_j·k(s_i, s_j)·k(t_i, t_j), and both kernels split into one factor a point:
 *
 * <ul>
 *   <li>If an edge e lies between the two, k(t_i, t_j) = upTo(t_i, e)·onFrom(e, t_j). Let v be w
 *       times a point's own factor: its weight as seen from that edge.
 *   <li>If i comes first in the sweep, k(s_i, s_j) = early(s_i)·late(s_j).
 * </ul>
 *
 * <p>So j's pairs with all earlier points on the other side of e add up to v_j·late(s_j)·R, where R
 * is that side's running sum of v·early(s). Each pair is parted by the middle edge of exactly one
 * group, so it counts once. When two groups join, the next edge that a point faces may lie beyond
 * its neighbour group, and its v is multiplied by across(…) for that group's width.
 */
final class Strip {
  private final double[] along;
  private final double[] across;
  private final int from;
  private final int[] leaves;
  private final double[] edges;

  /** Where each leaf starts among the points grouped by leaf. */
  private final int[] starts;

  /** By level, each group's points in sweep order, as 2·point + side. */
  private final int[][] orders;

  /** Two a point: its weight as seen from its group's upper edge, and from its lower edge. */
  private final double[] weights;

  private final double[] early;
  private final double[] late;
  private final double[] cells;

  /** At each group's first leaf: across(…) from its lower edge to its upper one. */
  private final double[] spans;

  /** R, by side. */
  private final double[] running = new double[2];

  /** By side: the span of the other side, which a weight crosses on its way to the next level. */
  private final double[] passage = new double[2];

  /**
   * @param from the position of the strip's first point
   * @param leaves each point's leaf
   * @param edges the limits of the leaves, one more than there are leaves
   */
  Strip(SortedPoints points, int otherAxis, int from, int[] leaves, double[] edges) {
    this.from = from;
    this.leaves = leaves;
    this.edges = edges;
    along = points.keys();
    across = points.columns()[otherAxis];
    int size = leaves.length;

    spans = new double[edges.length - 1];
    starts = starts(leaves, spans.length);
    orders = new int[Integer.SIZE - Integer.numberOfLeadingZeros(spans.length - 1)][];
    Arrays.setAll(orders, this::order);
    weights = new double[2 * size];
    early = new double[size];
    late = new double[size];
    cells = new double[size];
  }

  private static int[] starts(int[] leaves, int count) {
    int[] starts = new int[count + 1];
    for (int leaf : leaves) {
      starts[leaf + 1]++;
    }
    for (int leaf = 1; leaf < starts.length; leaf++) {
      starts[leaf] += starts[leaf - 1];
    }
    return starts;
  }

  private int[] order(int level) {
    int[] next = new int[((spans.length - 1) >> (level + 1)) + 1];
    for (int group = 0; group < next.length; group++) {
      next[group] = starts[group << (level + 1)];
    }
    int[] order = new int[leaves.length];
    for (int i = 0; i < leaves.length; i++) {
      int half = leaves[i] >> level;
      order[next[half >> 1]++] = 2 * i + (half & 1);
    }
    return order;
  }

  /** After {@link #load}: a point's weight as seen from its leaf's upper (0) or lower (1) edge. */
  double seenFrom(int point, int edge) {
    return weights[2 * point + edge];
  }

  /** Makes ready for {@link #sweep}. */
  void load(FactoredKernel kernel, double[] pointWeights) {
    for (int i = 0; i < leaves.length; i++) {
      loadPoint(kernel, i, pointWeights[i]);
    }
    loadSpans(kernel);
  }

  private void loadPoint(FactoredKernel kernel, int i, double weight) {
    double place = across[from + i];
    weights[2 * i] = weight * kernel.upTo(place, edges[leaves[i] + 1]);
    weights[2 * i + 1] = weight * kernel.onFrom(edges[leaves[i]], place);
    early[i] = kernel.early(along[from + i]);
    late[i] = kernel.late(along[from + i], early[i]);
    cells[i] = kernel.cell(along[from + i]);
  }

  private void loadSpans(FactoredKernel kernel) {
    for (int leaf = 0; leaf < spans.length; leaf++) {
      spans[leaf] = kernel.across(edges[leaf], edges[leaf + 1]);
    }
  }

  /** The sum over unordered pairs in different leaves. */
  double sweep(FactoredKernel kernel) {
    double total = 0;
    for (int level = 0; level < orders.length; level++) {
      total += sweepLevel(orders[level], 1 << level, kernel.link());
    }
    return total;
  }

  private double sweepLevel(int[] order, int half, double link) {
    double total = 0;
    for (int first = 0; first + half < spans.length; first += 2 * half) {
      passage[0] = spans[first + half];
      passage[1] = spans[first];
      spans[first] *= spans[first + half];
      total += merge(order, starts[first], starts[Math.min(spans.length, first + 2 * half)], link);
    }
    return total;
  }

  /** Sides index arrays, because a branch on them would be mispredicted half the time. */
  private double merge(int[] order, int start, int end, double link) {
    double[] sums = running;
    sums[0] = 0;
    sums[1] = 0;

    double current = start < end ? cells[order[start] >> 1] : 0;
    double total = 0;
    for (int at = start; at < end; at++) {
      int entry = order[at];
      int point = entry >> 1;
      if (cells[point] != current) {
        double decay = cells[point] - current == 1 ? link : 0;
        current = cells[point];
        sums[0] *= decay;
        sums[1] *= decay;
      }
      int side = entry & 1;
      double weight = weights[entry];
      total += weight * late[point] * sums[side ^ 1];
      sums[side] += weight * early[point];
      weights[entry] = weight * passage[side];
    }
    return total;
  }
}
