package io.stipple.inference.internal.spatial;

import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.Region;
import io.stipple.numeric.internal.CompensatedSum;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A grid over a window's bounding box. Cells that a polygon cuts to under half the largest are
 * pooled, in order, since one point in a sliver would swamp the statistic.
 */
public final class Quadrats implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int POINTS_BETWEEN_CHECKS = 1 << 16;

  private final Box box;
  private final int[] divisions;
  private final int[] quadratOfCell;
  private final double[] shares;

  public Quadrats(Window window, int[] divisions) {
    this.divisions = divisions;
    box = window.bounds();
    double[] areas = Region.of(window).cellVolumes(divisions);
    quadratOfCell = pool(areas);
    shares = new double[Arrays.stream(quadratOfCell).max().orElseThrow() + 1];
    double total = CompensatedSum.of(areas);
    for (int cell = 0; cell < areas.length; cell++) {
      shares[quadratOfCell[cell]] += areas[cell] / total;
    }
  }

  /** Divisions that make about this many cells, as near to cubes as may be, and at least two. */
  public static int[] divisions(Box box, double cells) {
    int[] divisions = new int[box.dimension()];
    Arrays.fill(divisions, 1);
    for (double made = 1; ; ) {
      double[] widths = new double[divisions.length];
      Arrays.setAll(widths, axis -> box.side(axis) / divisions[axis]);
      double widest = Arrays.stream(widths).max().orElseThrow();
      int[] axes =
          IntStream.range(0, widths.length).filter(a -> widths[a] > widest * (1 - 1e-9)).toArray();
      double grown = made;
      for (int axis : axes) {
        grown *= (divisions[axis] + 1.0) / divisions[axis];
      }
      if (grown > cells * (1 + 1e-9)) {
        // Where even one cut on each of the widest axes is too many, cut the first few.
        int cuts = made > 1 ? 0 : (int) Math.max(1, Math.log(cells) / Math.log(2));
        Arrays.stream(axes).limit(cuts).forEach(axis -> divisions[axis]++);
        return divisions;
      }
      Arrays.stream(axes).forEach(axis -> divisions[axis]++);
      made = grown;
    }
  }

  public int count() {
    return shares.length;
  }

  public double smallestShare() {
    return Arrays.stream(shares).min().orElseThrow();
  }

  /** Pearson's X². A point on the line between two cells belongs to the lower one. */
  public double pearson(Points points, Workers workers) {
    int[] counts = new int[shares.length];
    for (int i = 0; i < points.size(); i++) {
      if (i % POINTS_BETWEEN_CHECKS == 0) {
        workers.checkCancelled();
      }
      int cell = 0;
      for (int axis = 0; axis < divisions.length; axis++) {
        double place = (points.column(axis)[i] - box.min(axis)) / box.side(axis) * divisions[axis];
        // Rounded decimals that are meant to lie on a line land a hair to either side of it.
        cell = cell * divisions[axis] + Math.min(divisions[axis] - 1, (int) (place - 1e-9));
      }
      counts[quadratOfCell[cell]]++;
    }
    CompensatedSum sum = new CompensatedSum();
    for (int quadrat = 0; quadrat < counts.length; quadrat++) {
      double expected = points.size() * shares[quadrat];
      sum.add((counts[quadrat] - expected) * (counts[quadrat] - expected) / expected);
    }
    return sum.value();
  }

  private static int[] pool(double[] areas) {
    // Rounding must not decide for a cell that a diagonal cuts in half.
    double least = Arrays.stream(areas).max().orElseThrow() / 2 * (1 - 1e-9);
    int[] quadrats = new int[areas.length];
    int made = 0;
    for (int cell = 0; cell < areas.length; cell++) {
      if (areas[cell] >= least) {
        quadrats[cell] = made++;
      }
    }
    double pooled = 0;
    for (int cell = 0; cell < areas.length; cell++) {
      if (areas[cell] < least) {
        quadrats[cell] = made;
        pooled += areas[cell];
        if (pooled >= least) {
          made++;
          pooled = 0;
        }
      }
    }
    int last = made - 1;
    return Arrays.stream(quadrats).map(quadrat -> Math.min(quadrat, last)).toArray();
  }
}
