package io.stipple.inference.internal.kernel;

import io.stipple.NotApplicableException;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Numbers;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.Region;
import io.stipple.geometry.internal.Ring;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A window cut into equal squares (or cubes), on a grid from its bounding box's lowest corner. */
public final class SquareTiling implements Serializable {
  /** The most squares in the grid over the bounding box. */
  static final int MAX_SQUARES = 10_000;

  private static final long serialVersionUID = 1L;

  /** How far from a grid line, in squares, an edge may be and still count as on it. */
  private static final double SLACK = 1e-6;

  private final Box bounds;
  private final double side;
  private final int[] counts;
  private final boolean[] inside;
  private final int squares;

  private SquareTiling(Window window, double side) {
    this.side = side;
    bounds = window.bounds();
    counts = new int[bounds.dimension()];
    int cells = 1;
    for (int axis = 0; axis < counts.length; axis++) {
      counts[axis] = (int) Math.round(bounds.side(axis) / side);
      cells *= counts[axis];
    }
    inside = new boolean[cells];
    int found = 0;
    for (int cell = 0; cell < cells; cell++) {
      inside[cell] = window.contains(centre(cell));
      found += inside[cell] ? 1 : 0;
    }
    squares = found;
  }

  /** The tiling by squares of a given side. */
  public static SquareTiling of(Window window, double side) {
    if (cells(window.bounds(), side) > MAX_SQUARES) {
      throw new NotApplicableException(
          "a side of " + Numbers.text(side) + " gives more than " + MAX_SQUARES + " squares");
    }
    if (side > 2 * window.bounds().shortestSide() || !allOnGrid(edgeOffsets(window), side)) {
      throw new NotApplicableException(
          "the window is not a union of squares of side " + Numbers.text(side));
    }
    return new SquareTiling(window, side);
  }

  /** The tiling by the largest squares that fit. */
  public static SquareTiling coarsest(Window window) {
    List<Double> offsets = edgeOffsets(window);
    Box bounds = window.bounds();
    for (int cuts = 1; cells(bounds, bounds.shortestSide() / cuts) <= MAX_SQUARES; cuts++) {
      if (allOnGrid(offsets, bounds.shortestSide() / cuts)) {
        return new SquareTiling(window, bounds.shortestSide() / cuts);
      }
    }
    throw new NotApplicableException(
        "the window is not a union of equal squares on a grid of at most " + MAX_SQUARES);
  }

  private static double cells(Box bounds, double side) {
    double cells = 1;
    for (int axis = 0; axis < bounds.dimension(); axis++) {
      cells *= Math.max(1, Math.rint(bounds.side(axis) / side));
    }
    return cells;
  }

  /** How far each edge of the window is from the lowest corner, across its own direction. */
  private static List<Double> edgeOffsets(Window window) {
    Box bounds = window.bounds();
    List<Double> offsets = new ArrayList<>();
    for (int axis = 0; axis < bounds.dimension(); axis++) {
      offsets.add(bounds.side(axis));
    }
    Region region = Region.of(window);
    if (!region.isBox()) {
      for (Ring ring : region.rings()) {
        for (int i = 1; i <= ring.edges(); i++) {
          boolean upright = ring.x()[i] == ring.x()[i - 1];
          boolean level = ring.y()[i] == ring.y()[i - 1];
          if (!upright && !level) {
            throw new NotApplicableException(
                "the window is not a union of squares: it has a slanted edge at "
                    + Numbers.point(ring.x()[i], ring.y()[i]));
          }
          if (upright != level) {
            offsets.add(upright ? ring.x()[i] - bounds.min(0) : ring.y()[i] - bounds.min(1));
          }
        }
      }
    }
    return offsets;
  }

  private static boolean allOnGrid(List<Double> offsets, double side) {
    return offsets.stream().allMatch(at -> Math.abs(at / side - Math.rint(at / side)) <= SLACK);
  }

  public int squares() {
    return squares;
  }

  public double side() {
    return side;
  }

  /** The points of each square that has any, mapped to the unit cube. */
  List<Points> split(Points points) {
    int[] cellOf = new int[points.size()];
    int[] sizes = new int[inside.length];
    double[] point = new double[counts.length];
    for (int i = 0; i < cellOf.length; i++) {
      cellOf[i] = locate(points.point(i, point));
      sizes[cellOf[i]]++;
    }
    Box unit = Box.unit(counts.length);
    double[][][] columns = new double[inside.length][][];
    List<Points> pieces = new ArrayList<>();
    for (int cell = 0; cell < inside.length; cell++) {
      if (sizes[cell] > 0) {
        columns[cell] = new double[counts.length][sizes[cell]];
        pieces.add(Points.trusted(unit, columns[cell]));
      }
    }
    for (int i = 0; i < cellOf.length; i++) {
      int slot = --sizes[cellOf[i]];
      int rest = cellOf[i];
      for (int axis = 0; axis < counts.length; axis++) {
        double within = position(axis, points.column(axis)[i]) - rest % counts[axis];
        columns[cellOf[i]][axis][slot] = Math.max(0, Math.min(1, within));
        rest /= counts[axis];
      }
    }
    return pieces;
  }

  /** A point on a grid line goes to the square above it, unless that is outside the window. */
  private int locate(double[] point) {
    int cell = cell(point, 0, 0);
    for (int nudge = 0; !inside[cell] && nudge < 4; nudge++) {
      cell = cell(point, (nudge & 1) == 0 ? 1 : -1, (nudge & 2) == 0 ? 1 : -1);
    }
    return cell;
  }

  private int cell(double[] point, int nudgeX, int nudgeY) {
    int cell = 0;
    for (int axis = counts.length - 1; axis >= 0; axis--) {
      double position = position(axis, point[axis]) + 4 * SLACK * (axis == 0 ? nudgeX : nudgeY);
      cell = cell * counts[axis] + Math.max(0, Math.min(counts[axis] - 1, (int) position));
    }
    return cell;
  }

  private double position(int axis, double x) {
    return (x - bounds.min(axis)) / side;
  }

  private double[] centre(int cell) {
    double[] centre = new double[counts.length];
    int rest = cell;
    for (int axis = 0; axis < counts.length; axis++) {
      centre[axis] = bounds.min(axis) + (rest % counts[axis] + 0.5) * side;
      rest /= counts[axis];
    }
    return centre;
  }
}
