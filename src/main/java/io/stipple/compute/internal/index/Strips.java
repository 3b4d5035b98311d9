package io.stipple.compute.internal.index;

import io.stipple.compute.internal.job.Workers;
import java.util.Arrays;

/**
 * Points sorted into strips, so that those within reach of any one are in a few runs: one a strip.
 * It costs far less to make and to search than a tree, but does not adapt to tight clusters.
 */
public final class Strips {
  private static final int SAMPLED = 256;

  private final CellOrder order;

  private final Slices layers;
  private final Slices rows;
  private final Slices cells;
  private final double[] acrossLayers;
  private final double[] acrossRows;
  private final double[] along;
  private final Stencil[] stencils;

  public Strips(double[][] columns, StripShape shape, Workers workers) {
    order = CellOrder.of(columns, shape.cuts(), workers);

    layers = shape.cuts().get(0).slices();
    rows = shape.cuts().get(1).slices();
    cells = shape.cuts().get(2).slices();
    acrossLayers = order.columns()[shape.cuts().get(0).axis()];
    acrossRows = order.columns()[shape.cuts().get(1).axis()];
    along = order.columns()[shape.cuts().get(2).axis()];
    stencils = new Stencil[(layers.last() > 0 ? Stencil.PARTS : 1) * Stencil.PARTS];
    Arrays.setAll(stencils, k -> Stencil.of(shape, k / Stencil.PARTS, k % Stencil.PARTS));
  }

  /** The coordinates in this order, with {@link KdTree#PADDING}. */
  public double[][] columns() {
    return order.columns();
  }

  public int size() {
    return order.size();
  }

  /** Adds runs that hold every point within reach of one, itself included. */
  public void around(int point, Runs into) {
    find(point, 0, into);
  }

  /** The same for the points that come after it. */
  public void after(int point, Runs into) {
    find(point, point + 1, into);
  }

  /** About how many points those runs hold, on average. */
  public double meanCandidates() {
    Runs runs = new Runs();
    double total = 0;
    for (int draw = 0; draw < SAMPLED; draw++) {
      after(Selection.spread(size(), draw), runs);
      total += runs.pairs();
      runs.clear();
    }
    return total / SAMPLED;
  }

  private void find(int point, int first, Runs into) {
    int layerPart = layers.last() > 0 ? part(layers, acrossLayers[point]) : 0;
    int rowPart = part(rows, acrossRows[point]);
    int cell = cells.of(along[point]);
    Stencil stencil = stencils[layerPart % Stencil.PARTS * Stencil.PARTS + rowPart % Stencil.PARTS];
    int ownLayer = layerPart / Stencil.PARTS;
    int ownRow = rowPart / Stencil.PARTS;
    int[] entries = stencil.entries();
    int[] starts = order.starts();
    int entry = first == 0 ? 0 : stencil.own();
    do {
      int layer = ownLayer + entries[entry];
      int row = ownRow + entries[entry + 1];
      if ((layer | row | (layers.last() - layer) | (rows.last() - row)) >= 0) {
        int strip = (layer * rows.count() + row) * cells.count();
        into.add(
            point,
            Math.max(first, starts[strip + Math.max(0, cell - entries[entry + 2])]),
            starts[strip + Math.min(cells.last(), cell + entries[entry + 2]) + 1]);
      }
      entry += Stencil.ENTRIES;
    } while (entry != entries.length);
  }

  /** The slice of a value times the number of parts, which is a power of 2, plus its part. */
  private static int part(Slices slices, double value) {
    return Math.min(
        Stencil.PARTS * slices.count() - 1, (int) (Stencil.PARTS * slices.position(value)));
  }
}
