package io.stipple.compute.internal.index;

/**
 * Equal slices of an axis, numbered from 0. A value beyond either end belongs to the slice there.
 *
 * @param min where the first starts
 * @param perUnit how many there are in a unit of length
 * @param last the number of the last
 */
public record Slices(double min, double perUnit, int last) {
  /** So many slices of a range, which may have no length. */
  public static Slices of(double min, double length, int count) {
    return new Slices(min, length > 0 ? Math.min(Double.MAX_VALUE, count / length) : 0, count - 1);
  }

  public int count() {
    return last + 1;
  }

  /** A value's distance from the start, in slices. */
  public double position(double value) {
    return (value - min) * perUnit;
  }

  /** The slice at a position. */
  public int at(double position) {
    return Math.max(0, Math.min(last, (int) position));
  }

  public int of(double value) {
    return at(position(value));
  }
}
