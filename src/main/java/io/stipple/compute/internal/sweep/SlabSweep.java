package io.stipple.compute.internal.sweep;

import io.stipple.compute.internal.contract.FactoredKernel;
import io.stipple.compute.internal.job.Workers;
import io.stipple.numeric.internal.CompensatedSum;

/**
 * The pairs in space that share no slab of the second axis, and none of the third.
 *
 * <p>On each of those axes, two such points lie under sibling nodes at exactly one level, and the
 * kernel splits into one factor for each at the cut between those nodes. So a table holds a running
 * sum for every node of one tree with every node of the other. In the order of the first axis, each
 * point reads the sums of its nodes' siblings, and adds to those of its own.
 */
final class SlabSweep {
  private static final int BLOCK = 256;

  private final FactoredKernel kernel;
  private final int levels;
  private final int nodes;

  /**
   * Sibling rows are interleaved, so that what a point reads and writes shares a line of the cache.
   */
  private final double[] table;

  /** By the parent of a row: the kernel's cell that its sums are counted from. */
  private final double[] rowCells;

  // For a block of points.
  private final int[] rowLeaves = new int[BLOCK];
  private final int[] columnLeaves = new int[BLOCK];
  private final double[] rowFactors;
  private final double[] columnFactors;
  private final double[] early = new double[BLOCK];
  private final double[] late = new double[BLOCK];
  private final double[] cells = new double[BLOCK];

  private SlabSweep(FactoredKernel kernel, Slabs slabs) {
    this.kernel = kernel;
    levels = slabs.levels();
    nodes = 2 * slabs.count();
    table = new double[nodes * nodes];
    rowCells = new double[slabs.count()];
    rowFactors = new double[BLOCK * levels];
    columnFactors = new double[BLOCK * levels];
  }

  /** The sum over those unordered pairs. Both axes have as many slabs. */
  static double of(
      FactoredKernel kernel, double[] along, Slabs rows, Slabs columns, Workers workers) {
    SlabSweep sweep = new SlabSweep(kernel, rows);
    double[] rowPassages = rows.passages(kernel);
    double[] columnPassages = columns.passages(kernel);
    CompensatedSum total = new CompensatedSum();
    for (int from = 0; from < along.length; from += BLOCK) {
      workers.checkCancelled();
      int size = Math.min(BLOCK, along.length - from);
      rows.locate(kernel, rowPassages, from, size, sweep.rowLeaves, sweep.rowFactors);
      columns.locate(kernel, columnPassages, from, size, sweep.columnLeaves, sweep.columnFactors);
      sweep.load(along, from, size);
      for (int level = 0; level < sweep.levels; level++) {
        total.add(sweep.sweepRows(level, size));
      }
    }
    return total.value();
  }

  private void load(double[] along, int from, int size) {
    for (int i = 0; i < size; i++) {
      early[i] = kernel.early(along[from + i]);
      late[i] = kernel.late(along[from + i], early[i]);
      cells[i] = kernel.cell(along[from + i]);
    }
  }

  private double sweepRows(int level, int size) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      double factor = rowFactors[i * levels + level];
      if (factor > 0) {
        int row = rowLeaves[i] >> level;
        if (rowCells[row / 2] != cells[i]) {
          moveOn(row / 2, cells[i]);
        }
        total += factor * exchange(i, row, factor * early[i]) * late[i];
      }
    }
    return total;
  }

  /** Adds a point's weight to its row, and returns what it sees of the sibling row. */
  private double exchange(int point, int row, double weight) {
    double[] sums = table;
    int mask = sums.length - 1;
    int own = (row & -2) * nodes + (row & 1);
    int leaf = columnLeaves[point];
    int at = point * levels;
    double seen = 0;
    for (int level = 0; level < levels; level++) {
      double factor = columnFactors[at + level];
      int entry = own + 2 * (leaf >> level);
      seen += factor * sums[(entry ^ 3) & mask];
      sums[entry & mask] += factor * weight;
    }
    return seen;
  }

  private void moveOn(int parent, double cell) {
    double decay = cell - rowCells[parent] == 1 ? kernel.link() : 0;
    rowCells[parent] = cell;
    for (int at = 2 * parent * nodes; at < 2 * (parent + 1) * nodes; at++) {
      table[at] *= decay;
    }
  }
}
