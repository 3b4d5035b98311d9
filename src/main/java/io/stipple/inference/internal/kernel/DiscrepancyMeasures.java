package io.stipple.inference.internal.kernel;

import static io.stipple.inference.internal.kernel.KernelStatistic.ERROR;
import static io.stipple.inference.internal.kernel.KernelStatistic.VALUE;
import static io.stipple.inference.internal.kernel.KernelStatistic.WIDTH;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.internal.Points;
import io.stipple.simulate.internal.NullSimulation.Measure;
import java.util.List;

/** Measures whose rows are laid out like {@link KernelStatistic}'s, but hold D in place of n·V. */
public final class DiscrepancyMeasures {
  private DiscrepancyMeasures() {}

  /** The discrepancy of the window as a whole. */
  public record Whole(KernelStatistic scaled) implements Measure {
    @Override
    public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
      Computed<double[][]> rows = scaled.measure(batch, primitives);
      for (int i = 0; i < batch.size(); i++) {
        double[] row = rows.value()[i];
        int n = batch.get(i).size();
        for (int at = 0; at < row.length; at += WIDTH) {
          double discrepancy = Math.sqrt(row[at + VALUE] / n);
          row[at + ERROR] = Math.sqrt((row[at + VALUE] + row[at + ERROR]) / n) - discrepancy;
          row[at + VALUE] = discrepancy;
        }
      }
      return rows;
    }
  }

  /**
   * The sum of the discrepancies in the squares of a tiling.
   *
   * @param inUnitCube measures one square
   * @param whenEmpty by kernel, what an empty square adds to an unweighted sum
   */
  public record OverSquares(
      Whole inUnitCube, SquareTiling tiling, boolean weighted, double[] whenEmpty)
      implements Measure {
    @Override
    public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
      List<List<Points>> pieces =
          primitives.workers().map(batch.size(), i -> tiling.split(batch.get(i)));
      Computed<double[][]> measured =
          inUnitCube.measure(pieces.stream().flatMap(List::stream).toList(), primitives);
      double[][] rows = new double[batch.size()][WIDTH * whenEmpty.length];
      int next = 0;
      for (int i = 0; i < rows.length; i++) {
        for (Points piece : pieces.get(i)) {
          double weight = weighted ? (double) piece.size() / batch.get(i).size() : 1;
          double[] square = measured.value()[next++];
          for (int column = 0; column < square.length; column++) {
            rows[i][column] += weight * square[column];
          }
        }
        int empty = weighted ? 0 : tiling.squares() - pieces.get(i).size();
        for (int k = 0; k < whenEmpty.length; k++) {
          rows[i][WIDTH * k + VALUE] += empty * whenEmpty[k];
        }
      }
      return new Computed<>(rows, measured.provenance());
    }
  }
}
