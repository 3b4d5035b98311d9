package io.stipple.io.internal.columns;

import java.util.List;

/**
 * Columns that could give a table's points.
 *
 * @param columns their positions, in the order that the form says
 * @param order among those of one standing, the lowest wins; equal ones leave the choice open
 */
record Axes(Form form, List<Integer> columns, Standing standing, int order)
    implements Comparable<Axes> {
  static final int UNORDERED = Integer.MAX_VALUE;

  enum Form {
    /** x, y and perhaps z. */
    POINT,
    /** x1, x2 and so on, which are all used by default. */
    NUMBERED,
    /** The x and y of one corner, and then those of the opposite one. */
    BOX,
    /** The x and y of the least corner, the width and the height. */
    CORNER_AND_SIZE,
    /** The x and y of a vertex, and the name of the outline that it is part of. */
    VERTEX,
    /** One column of geometries. */
    SHAPE
  }

  /** How good a claim columns have to be the coordinates, the best first. */
  enum Standing {
    GLOBAL,
    /** The main position in a program's export. */
    MAIN,
    /** Named for x and y, or for longitude and latitude, and nothing tells against them. */
    PLAIN,
    /** A position that a program gives beside its main one, such as the centre of mass. */
    SECOND,
    /** Under other names than the usual ones. */
    OTHER,
    /** Within a tile or a field of view. */
    LOCAL,
    BOX,
    CORNER,
    /** Not a position at all. */
    NONE
  }

  Axes(Form form, List<Integer> columns) {
    this(form, columns, Standing.PLAIN, UNORDERED);
  }

  Axes with(List<Integer> others) {
    return new Axes(form, others, standing, order);
  }

  /** The number of axes that the points have. */
  int dimension() {
    return form == Form.POINT || form == Form.NUMBERED ? columns.size() : 2;
  }

  /** The better claim comes first. */
  @Override
  public int compareTo(Axes other) {
    int byStanding = standing.compareTo(other.standing);
    return byStanding != 0 ? byStanding : Integer.compare(order, other.order);
  }
}
