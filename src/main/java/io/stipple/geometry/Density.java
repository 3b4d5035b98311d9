package io.stipple.geometry;

import io.stipple.InvalidInputException;
import io.stipple.geometry.internal.DensityGrid;
import java.io.Serializable;

/**
 * A relative density in the plane, constant in each cell of a grid: how likely a point is in one
 * place against another. Only its ratios matter. Immutable. Not for implementing outside stipple.
 */
public interface Density extends Serializable {
  /**
   * {@return the density on a grid of equal cells}
   *
   * @param extent the rectangle that the grid covers
   * @param columns the number of cells along x
   * @param values row after row, from the lowest y: not negative, or NaN where there is none. They
   *     are copied, and held to seven digits
   * @throws InvalidInputException if the values do not fill the rows, one is negative or infinite,
   *     or none is above zero
   */
  static Density of(Box extent, int columns, double... values) {
    return DensityGrid.of(extent, columns, values.length, i -> values[i]);
  }

  /** {@return the rectangle that the grid covers} */
  Box extent();
}
