package io.stipple.inference.internal.kernel;

import io.stipple.numeric.internal.CompensatedSum;

/**
 * A kernel's averages over a polygon, whose area in each cell of a grid is spread evenly over that
 * cell. The kernel is integrated exactly over the cells, so one narrower than a cell does no harm.
 * The averages are tabulated at the cells' corners and midpoints, and are quadratic in between:
 * exactly so for the discrepancies.
 */
final class PolygonMeans implements KernelMeans {
  private static final int CELLS = PolygonRaster.CELLS;
  private static final int NODES = 2 * CELLS + 1;
  private static final double[] SIMPSON = {1.0 / 6, 4.0 / 6, 1.0 / 6};

  private final double[][] table;
  private final double overall;

  /** Takes each cell's share of the polygon, by row and then column. */
  PolygonMeans(AxisKernel kernel, double[][] shares) {
    double[][] byNode = new double[NODES][CELLS];
    double[][] byCell = new double[CELLS][NODES];
    for (int node = 0; node < NODES; node++) {
      double before = 0;
      for (int cell = 0; cell < CELLS; cell++) {
        double upTo = kernel.integral(node / (NODES - 1.0), (cell + 1.0) / CELLS);
        byNode[node][cell] = (upTo - before) * CELLS;
        byCell[cell][node] = byNode[node][cell];
        before = upTo;
      }
    }
    table = multiply(byNode, multiply(shares, byCell));
    CompensatedSum sum = new CompensatedSum();
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        sum.add(shares[row][column] * combine(row, SIMPSON, column, SIMPSON));
      }
    }
    overall = sum.value();
  }

  private static double[][] multiply(double[][] left, double[][] right) {
    double[][] product = new double[left.length][NODES];
    for (int i = 0; i < left.length; i++) {
      double[] sums = product[i];
      for (int k = 0; k < CELLS; k++) {
        double factor = left[i][k];
        double[] terms = right[k];
        if (factor != 0) {
          for (int j = 0; j < NODES; j++) {
            sums[j] += factor * terms[j];
          }
        }
      }
    }
    return product;
  }

  @Override
  public void atPoints(double[][] unitColumns, double[] values, int count) {
    double[] across = new double[3];
    double[] up = new double[3];
    for (int i = 0; i < count; i++) {
      int column = locate(unitColumns[0][i], across);
      int row = locate(unitColumns[1][i], up);
      values[i] = combine(row, up, column, across);
    }
  }

  @Override
  public double overall() {
    return overall;
  }

  /** Returns the cell of a coordinate, and fills in the weights of that cell's three nodes. */
  private static int locate(double u, double[] weights) {
    int cell = PolygonRaster.cellOf(u * CELLS);
    double t = u * CELLS - cell;
    weights[0] = (1 - t) * (1 - 2 * t);
    weights[1] = 4 * t * (1 - t);
    weights[2] = t * (2 * t - 1);
    return cell;
  }

  private double combine(int row, double[] up, int column, double[] across) {
    double sum = 0;
    int at = 2 * column;
    for (int j = 0; j < 3; j++) {
      double[] nodes = table[2 * row + j];
      sum +=
          up[j] * (across[0] * nodes[at] + across[1] * nodes[at + 1] + across[2] * nodes[at + 2]);
    }
    return sum;
  }
}
