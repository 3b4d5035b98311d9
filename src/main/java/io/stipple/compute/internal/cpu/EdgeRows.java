package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.index.Outline;
import io.stipple.compute.internal.index.Runs;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Adds what the isotropic and border corrections change. Only a point near the boundary has weights
 * other than 1, so this looks at those points' neighbours, and no others. For one thread.
 */
final class EdgeRows {
  private final Window window;
  private final Region region;
  private final @Nullable Outline outline;
  private final NearSquares near;
  private final RadialSpec spec;
  private final RadiusBins bins;
  private final WeightBins excess;
  private final InnerLoops loops;
  private final double[] point;

  /** No edge matters to a point that is this far inside, whatever the rounding. */
  private final double clear;

  private final double[] squares = new double[Runs.ROOM];
  private final double[] distances = new double[Runs.ROOM];
  private final double[] scratch = new double[Runs.ROOM];
  private final double[] weights = new double[Runs.ROOM];

  /** The outline is null for the border correction. */
  EdgeRows(
      Window window,
      @Nullable Outline outline,
      NearSquares near,
      RadialSpec spec,
      RadiusBins bins,
      WeightBins excess,
      InnerLoops loops) {
    this.window = window;
    region = Region.of(window);
    this.outline = outline;
    this.near = near;
    this.spec = spec;
    this.bins = bins;
    this.excess = excess;
    this.loops = loops;
    point = new double[window.dimension()];
    clear = 1.001 * spec.reach();
    Arrays.fill(weights, outline == null ? -1 : 0);
  }

  void add(int row) {
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = near.columns()[axis][row];
    }
    if (outline == null) {
      addBorder(row);
    } else if (!region.surelyHolds(point[0], point[1], clear, clear)) {
      addIsotropic(row, outline.from(point[0], point[1], spec.reach()));
    }
  }

  /** Takes the row's neighbours out again, from the first radius that passes the boundary. */
  private void addBorder(int row) {
    int excluded = spec.radiiUpTo(window.boundaryDistance(point));
    if (excluded == bins.count()) {
      return;
    }
    // The search also finds the point itself.
    excess.add(excluded, 1);
    near.search(
        row,
        0,
        bins.reach(),
        squares,
        count -> {
          int farther =
              NearSquares.keep(squares, 0, count, Math.nextUp(bins.limit(excluded)), bins.reach());
          excess.add(excluded, farther - count);
          loops.roots(squares, farther, distances);
          excess.add(squares, distances, weights, farther);
        });
  }

  private void addIsotropic(int row, Outline.View view) {
    if (!view.arcs().isEmpty()) {
      near.search(
          row,
          Math.nextUp(view.clearance() * view.clearance()),
          bins.reach(),
          squares,
          count -> {
            loops.roots(squares, count, distances);
            loops.edgeWeights(view, squares, distances, count, scratch, weights);
            excess.add(squares, distances, weights, count);
          });
    }
  }

  /** Completes the sums. */
  void finish() {
    excess.finish();
  }
}
