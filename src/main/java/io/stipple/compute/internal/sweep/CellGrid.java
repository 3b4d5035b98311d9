package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.numeric.internal.CompensatedSum;
import java.util.Arrays;

/**
 * The pairs that share neither a row nor a column of a grid. For those the kernel factors at the
 * corners of their cells, so a cell needs only its points' total weight as seen from each corner.
 */
final class CellGrid {
  private static final int UPPER_RIGHT = 0;
  private static final int UPPER_LEFT = 1;
  private static final int LOWER_RIGHT = 2;
  private static final int LOWER_LEFT = 3;

  private final double[] columnEdges;
  private final double[] rowEdges;
  private final int columns;

  /** By row, then at 4·column + corner. */
  private final double[][] corners;

  CellGrid(double[] columnEdges, double[] rowEdges) {
    this.columnEdges = columnEdges;
    this.rowEdges = rowEdges;
    columns = columnEdges.length - 1;

    corners = new double[rowEdges.length - 1][];
  }

  /** Takes a row's points from a strip that has just been loaded with them. */
  void fillRow(int row, FactoredKernel kernel, Strip strip, int[] leaves, double[] keys, int from) {
    double[] cells = new double[4 * columns];
    for (int i = 0; i < leaves.length; i++) {
      double up = kernel.upTo(keys[from + i], rowEdges[row + 1]);
      double down = kernel.onFrom(rowEdges[row], keys[from + i]);
      int cell = 4 * leaves[i];
      cells[cell + UPPER_RIGHT] += up * strip.seenFrom(i, 0);
      cells[cell + UPPER_LEFT] += up * strip.seenFrom(i, 1);
      cells[cell + LOWER_RIGHT] += down * strip.seenFrom(i, 0);
      cells[cell + LOWER_LEFT] += down * strip.seenFrom(i, 1);
    }
    corners[row] = cells;
  }

  /** The sum over unordered pairs. */
  double sum(FactoredKernel kernel) {
    double[] widths = new double[columns];
    Arrays.setAll(widths, k -> kernel.across(columnEdges[k], columnEdges[k + 1]));
    double[] below = new double[4 * columns];
    CompensatedSum total = new CompensatedSum();
    for (int row = 0; row < corners.length; row++) {
      double[] cells = corners[row];
      double fromLeft = 0;
      double fromRight = 0;
      for (int left = 0, right = columns - 1; right >= 0; left++, right--) {
        total.add(fromLeft * cells[4 * left + LOWER_LEFT]);
        total.add(fromRight * cells[4 * right + LOWER_RIGHT]);
        fromLeft = fromLeft * widths[left] + below[4 * left + UPPER_RIGHT];
        fromRight = fromRight * widths[right] + below[4 * right + UPPER_LEFT];
      }
      double height = kernel.across(rowEdges[row], rowEdges[row + 1]);
      for (int i = 0; i < below.length; i++) {
        below[i] = below[i] * height + cells[i];
      }
    }
    return total.value();
  }
}
