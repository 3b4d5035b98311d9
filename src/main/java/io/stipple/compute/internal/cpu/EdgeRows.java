package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.KdTree;
import io.stipple.compute.internal.Metric;
import io.stipple.compute.internal.Outline;
import io.stipple.compute.internal.RadialSpec;
import io.stipple.compute.internal.RadiusBins;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Adds what the isotropic and border corrections change. Only a point near the boundary has weights
 * other than 1, so this visits those points' neighbours a second time, and no others.
 */
final class EdgeRows {
  /** An angle this small is rounding: the circle only touches the window. */
  private static final double NO_ANGLE = 1e-13;

  private static final int CHUNK = 256;

  private final Window window;
  private final KdTree tree;
  private final Metric metric;
  private final RadialSpec spec;
  private final RadiusBins bins;
  private final Lanes lanes;
  private final double[] excess;
  private final double[] range = new double[2];
  private final double[] candidates = new double[CHUNK + KdTree.PADDING];
  private final double[] squares = new double[2 * CHUNK + KdTree.PADDING];
  private final double[] radii = new double[squares.length];
  private final double[] angles = new double[squares.length];
  private int found;

  EdgeRows(
      Points points, KdTree tree, RadialSpec spec, RadiusBins bins, Lanes lanes, double[] excess) {
    this.tree = tree;
    this.spec = spec;
    this.bins = bins;
    this.lanes = lanes;
    this.excess = excess;
    window = points.window();
    metric = Metric.of(points, false);
  }

  /** Takes the row's neighbours out again, from the first radius that passes the boundary. */
  void addBorder(int row) {
    double[] point = new double[window.dimension()];
    Arrays.setAll(point, axis -> tree.columns()[axis][row]);
    int excluded = spec.radiiUpTo(window.boundaryDistance(point));
    if (excluded == bins.count()) {
      return;
    }
    // The search also finds the point itself.
    excess[excluded]++;
    search(
        row,
        -1,
        count -> {
          for (int i = 0; i < count; i++) {
            excess[Math.max(excluded, bins.of(squares[i]))]--;
          }
        });
  }

  void addIsotropic(int row, Outline outline) {
    Outline.View view = outline.from(tree.columns()[0][row], tree.columns()[1][row], spec.reach());
    if (!view.arcs().isEmpty()) {
      search(row, view.clearance() * view.clearance(), count -> weigh(view, count));
    }
  }

  private void weigh(Outline.View view, int count) {
    for (int i = 0; i < count; i++) {
      radii[i] = Math.sqrt(squares[i]);
    }
    Arrays.fill(angles, 0, count, view.angle());
    for (Outline.Arc arc : view.arcs()) {
      lanes.subtractArc(arc, radii, count, angles);
    }
    for (int i = 0; i < count; i++) {
      excess[bins.of(squares[i])] +=
          angles[i] > NO_ANGLE ? 2 * Math.PI / angles[i] - 1 : Double.POSITIVE_INFINITY;
    }
  }

  /** Hands over, a bufferful at a time, the squared distances above a floor and within reach. */
  private void search(int row, double floor, IntConsumer sink) {
    found = 0;
    descend(row, KdTree.ROOT, floor, sink);
    sink.accept(found);
  }

  private void descend(int row, int node, double floor, IntConsumer sink) {
    double[][] columns = tree.columns();
    double reach = bins.reach();
    metric.range(columns, row, tree, node, range);
    if (range[0] > reach || range[1] <= floor) {
      return;
    }
    if (!tree.isLeaf(node) && (range[1] > reach || range[0] <= floor)) {
      descend(row, 2 * node, floor, sink);
      descend(row, 2 * node + 1, floor, sink);
      return;
    }
    for (int from = tree.start(node); from < tree.end(node); from += CHUNK) {
      int to = Math.min(tree.end(node), from + CHUNK);
      lanes.squaredDistances(metric, columns, row, row + 1, columns, from, to, candidates);
      keep(to - from, floor, reach);
      if (found >= CHUNK) {
        sink.accept(found);
        found = 0;
      }
    }
  }

  private void keep(int count, double floor, double reach) {
    int next = found;
    for (int i = 0; i < count; i++) {
      double squared = candidates[i];
      squares[next] = squared;
      long above = Double.doubleToRawLongBits(floor - squared);
      next += (int) ((above & ~Double.doubleToRawLongBits(reach - squared)) >>> 63);
    }
    found = next;
  }
}
