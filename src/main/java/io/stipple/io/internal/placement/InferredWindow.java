package io.stipple.io.internal.placement;

import io.stipple.InvalidInputException;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Region;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.text.Remarks;
import io.stipple.io.internal.window.WindowSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Takes a window from the points themselves, and warns of what that may do. */
final class InferredWindow {
  // At this many points a cell, chance leaves one cell in 3,000 empty.
  private static final int POINTS_A_CELL = 8;
  private static final int MOST_CELLS = 1024;
  private static final double EMPTY_SHARE = 0.1;

  private InferredWindow() {}

  /** The bounding box or the hull of the points of one or more files. */
  static Window around(List<RawPoints> files) {
    int dimension = files.get(0).columns().length;
    double[][] columns = new double[dimension][];
    for (int i = 0; i < dimension; i++) {
      int axis = i;
      columns[axis] =
          files.size() == 1
              ? files.get(0).columns()[axis]
              : files.stream().flatMapToDouble(f -> Arrays.stream(f.columns()[axis])).toArray();
    }
    try {
      return files.get(0).window().kind() == WindowSpec.Kind.HULL
          ? PolygonWindow.convexHull(columns[0], columns[1])
          : Box.enclosing(columns);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          files.get(0).name()
              + ": no window can be taken from these points, because "
              + e.getMessage()
              + ". Give the region that was searched with --window",
          e);
    }
  }

  /** Whether two patterns' bounding boxes differ no more than two samples of one region would. */
  static boolean coverOneRegion(RawPoints first, RawPoints second) {
    if (first.columns().length != second.columns().length) {
      return false;
    }
    Box joint = around(List.of(first, second)).bounds();
    for (RawPoints file : List.of(first, second)) {
      Box own = around(List.of(file)).bounds();
      double least = Math.max(0.5, Math.min(0.85, 1 - 8.0 / file.size()));
      for (int axis = 0; axis < joint.dimension(); axis++) {
        if (own.side(axis) < least * joint.side(axis)) {
          return false;
        }
      }
    }
    return true;
  }

  static void warn(Window window, double[][] columns, Remarks remarks) {
    boolean isBox = Region.of(window).isBox();
    String shape = isBox ? "bounding box" : "convex hull";
    remarks.warn(
        "the window was inferred as the points' "
            + shape
            + ". If the region searched was larger, clustering can be missed; if it had another"
            + " shape, random points look clustered. Give that region with --window");
    double empty = emptyShare(window, columns);
    if (empty >= EMPTY_SHARE) {
      remarks.warn(
          "the points leave about "
              + Math.round(100 * empty)
              + "% of their "
              + shape
              + " empty. If points could not have occurred there (outside the tissue or the plot,"
              + " say), a verdict of clustered only reflects the wrong window: give the true outline"
              + " as a WKT or GeoJSON file"
              + (isBox && columns.length == 2 ? ", or try --window hull" : ""));
    }
  }

  /** The share of a coarse grid's cells, on up to three axes, that hold no point. */
  private static double emptyShare(Window window, double[][] columns) {
    int axes = Math.min(3, columns.length);
    int n = columns[0].length;
    int side = (int) (Math.pow(Math.min(MOST_CELLS, n / POINTS_A_CELL), 1.0 / axes) + 1e-9);
    if (side < 2) {
      return 0;
    }
    Box box = window.bounds();
    double[] scale = new double[axes];
    Arrays.setAll(scale, axis -> side / box.side(axis));
    BitSet occupied = new BitSet();
    for (int i = 0; i < n; i++) {
      int cell = 0;
      for (int axis = 0; axis < axes; axis++) {
        int step = (int) ((columns[axis][i] - box.min(axis)) * scale[axis]);
        cell = cell * side + Math.min(side - 1, step);
      }
      occupied.set(cell);
    }
    int inside = 0;
    int empty = 0;
    for (int cell = 0; cell < Math.pow(side, axes); cell++) {
      int column = cell / side;
      if (Region.of(window).isBox()
          || window.contains(
              box.min(0) + (column + 0.5) / scale[0],
              box.min(1) + (cell % side + 0.5) / scale[1])) {
        inside++;
        empty += occupied.get(cell) ? 0 : 1;
      }
    }
    return inside == 0 ? 0 : (double) empty / inside;
  }
}
