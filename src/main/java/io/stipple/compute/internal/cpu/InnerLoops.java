package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.DistanceSlots;
import io.stipple.compute.internal.contract.ProductKernel;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.compute.internal.index.Outline;

/**
 * The innermost loops, which are all that the scalar and vector back ends differ in. A loop may
 * read and write up to {@link KdTree#PADDING} entries past the count that it is given.
 */
public interface InnerLoops {
  /** The doubles that one instruction takes. */
  int width();

  /** Prepares one kernel's sums over points of the unit cube. */
  ProductTiles productTiles(double[][] unit, ProductKernel kernel);

  /** Writes the squared distance of each row's point to each column's, row after row. */
  void squaredDistances(
      Metric metric,
      double[][] rows,
      int rowFrom,
      int rowTo,
      double[][] columns,
      int from,
      int to,
      double[] into);

  /**
   * Appends the Euclidean squared distances of one point to some others, in groups of {@link
   * #width()}. It leaves out a group with none from {@code least} to {@code most}, and returns the
   * new end.
   *
   * @param to a whole number of groups after {@code from}, or else followed by infinite padding
   */
  int nearSquares(
      double[] point,
      double[][] columns,
      int from,
      int to,
      double least,
      double most,
      double[] into,
      int end);

  /**
   * Rounds each value times a scale to a whole number, in the low bits of a long. One of {@code
   * limit} or more becomes a number from there to {@link #width()} past it.
   */
  void roundScaled(double[] values, int count, double scale, int limit, long[] into);

  /** Writes each squared distance's slot in the low bits of a long. */
  default void findSlots(DistanceSlots slots, double[] squares, int count, long[] into) {
    roundScaled(squares, count, slots.perUnit(), slots.firstBeyond(), into);
  }

  /** How many values are at most the limit. Those in the padding must be infinite. */
  int countAtMost(double[] values, int count, double limit);

  /**
   * Writes the isotropic weight less 1 at each squared distance from a point, or 0 at one that is
   * within its clearance.
   */
  void edgeWeights(Outline.View view, double[] squares, int count, double[] scratch, double[] into);

  /** Fills rows 1, 2, 3, 4, … with cos 2πu, sin 2πu, cos 4πu, sin 4πu, …, up to {@code waves}. */
  void waves(double[] unit, int count, int waves, double[][] table);

  /**
   * Writes the nine dot products of three rows of {@code left} with three of {@code right}.
   *
   * @param count a multiple of {@link #width()}
   * @param into at {@code 3 * i + j}; it has room for nine vectors
   */
  void dotProducts(
      double[][] left, int leftRow, double[][] right, int rightRow, int count, double[] into);

  /** One kernel on one pattern. */
  interface ProductTiles {
    /** The most rows that {@link #sum} takes at once. */
    int rows();

    /** The most columns that {@link #sum} takes at once. */
    int columns();

    /** The doubles of scratch space that {@link #sum} needs. */
    int scratch();

    /** The kernel summed over a rectangle of pairs. */
    double sum(int rowFrom, int rowTo, int from, int to, double[] scratch);
  }
}
