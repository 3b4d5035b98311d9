package io.stipple.inference.internal.kernel;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Region;
import io.stipple.geometry.internal.Ring;
import io.stipple.numeric.internal.CompensatedSum;

/** The exact share of a polygon's area in each cell of a grid over its bounding box. */
final class PolygonRaster {
  static final int CELLS = 128;

  /** By row: how the signed area changes from each cell to the next. */
  private final double[][] changes = new double[CELLS][CELLS + 1];

  private PolygonRaster() {}

  /** The shares by row (y) and then column (x), counted from a corner. They sum to 1. */
  static double[][] shares(Window window, Corner corner) {
    Box box = window.bounds();
    PolygonRaster raster = new PolygonRaster();
    for (Ring ring : Region.of(window).rings()) {
      for (int i = 1; i <= ring.edges(); i++) {
        raster.addEdge(
            CELLS * corner.unit(box, 0, ring.x()[i - 1]),
            CELLS * corner.unit(box, 1, ring.y()[i - 1]),
            CELLS * corner.unit(box, 0, ring.x()[i]),
            CELLS * corner.unit(box, 1, ring.y()[i]));
      }
    }
    return raster.normalised();
  }

  /** The cell that holds a position, which is measured in cells. */
  static int cellOf(double position) {
    return Math.max(0, Math.min(CELLS - 1, (int) position));
  }

  /** Adds the signed area to the right of an edge. */
  private void addEdge(double x0, double y0, double x1, double y1) {
    double bottom = Math.min(y0, y1);
    double top = Math.max(y0, y1);
    for (int row = cellOf(bottom); row <= cellOf(top); row++) {
      double from = Math.max(bottom, row);
      double to = Math.min(top, row + 1);
      if (to > from) {
        double a = x0 + (x1 - x0) * ((from - y0) / (y1 - y0));
        double b = x0 + (x1 - x0) * ((to - y0) / (y1 - y0));
        addPiece(changes[row], Math.min(a, b), Math.max(a, b), Math.copySign(to - from, y1 - y0));
      }
    }
  }

  private static void addPiece(double[] row, double left, double right, double height) {
    int first = cellOf(left);
    int last = cellOf(right);
    for (int column = first; column <= last; column++) {
      double from = column == first ? left : column;
      double to = column == last ? right : column + 1;
      double part = first == last ? height : height * (to - from) / (right - left);
      double covered = column + 1 - (from + to) / 2;
      row[column] += part * covered;
      row[column + 1] += part * (1 - covered);
    }
  }

  private double[][] normalised() {
    double[][] shares = new double[CELLS][CELLS];
    CompensatedSum total = new CompensatedSum();
    for (int row = 0; row < CELLS; row++) {
      double area = 0;
      for (int column = 0; column < CELLS; column++) {
        area += changes[row][column];
        shares[row][column] = area;
        total.add(area);
      }
    }
    for (double[] row : shares) {
      for (int column = 0; column < CELLS; column++) {
        row[column] /= total.value();
      }
    }
    return shares;
  }
}
