package io.stipple.io.internal.rows;

import io.stipple.InvalidInputException;
import io.stipple.geometry.internal.AxisMap;
import io.stipple.io.internal.text.Limits;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.Remarks;
import io.stipple.io.internal.window.WindowSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One file's points as they are read, before they are placed in a window. */
public final class RawPoints {
  private final String name;
  private final RowLabels labels;
  private final Remarks remarks = new Remarks();
  private final RowPlaces places = new RowPlaces();
  private WindowSpec window;
  private Surface surface = Surface.PLANE;
  private boolean areFeatures;
  private List<AxisMap> maps = List.of();

  private List<String> axes = List.of();
  private DoubleColumn[] growing = {};
  private double[][] columns = {};
  private int[] groups = {};
  private int size;

  private long missing;
  private long firstMissing;
  private long summaries;
  private long firstSummary;

  public RawPoints(String name, WindowSpec window, ReadOptions options) {
    this.name = name;
    this.window = window;
    labels = new RowLabels(options.rows());
  }

  /** Names the axes, before the first point. */
  public void start(List<String> axisNames) {
    axes = axisNames;
    growing = new DoubleColumn[axes.size()];
    Arrays.setAll(growing, axis -> new DoubleColumn());
  }

  /** Makes messages count GeoJSON features, not lines. */
  public void countFeatures() {
    areFeatures = true;
  }

  /** Adds a point, in the group of the labels' current row. */
  public void add(double[] point, long place) {
    if (size == Limits.POINTS) {
      throw new InvalidInputException(
          "there are more than the limit of " + Messages.limit(Limits.POINTS) + " points");
    }
    for (int axis = 0; axis < growing.length; axis++) {
      growing[axis].add(point[axis]);
    }
    if (labels.isGrouped()) {
      if (size == groups.length) {
        groups = Arrays.copyOf(groups, (int) Math.min(Limits.POINTS, 1024 + size * 3L / 2));
      }
      groups[size] = labels.group();
    }
    places.add(size++, place);
  }

  public void skipMissing(long place) {
    firstMissing = missing++ == 0 ? place : firstMissing;
  }

  public void skipSummary(long place) {
    firstSummary = summaries++ == 0 ? place : firstSummary;
  }

  /** Ends the reading. */
  public void finish() {
    String noun = areFeatures ? "feature" : "row";
    labels.describe(size + missing, noun, remarks);
    String dropped =
        Messages.count(missing, noun)
            + (missing == 1 ? " has no coordinates and was" : " have no coordinates and were")
            + " dropped"
            + first(missing, firstMissing);
    if (size < 2) {
      throw new InvalidInputException(tooFew(size) + (missing > 0 ? "; " + dropped : ""));
    }
    if (missing > 0) {
      remarks.warn(dropped);
    }
    if (summaries > 0) {
      remarks.warn(
          Messages.were(summaries, "summary row")
              + " dropped, such as a total or a mean"
              + first(summaries, firstSummary));
    }
    columns = new double[growing.length][];
    Arrays.setAll(columns, axis -> growing[axis].drain());
  }

  public static String tooFew(int size) {
    return "at least two points are needed, but there "
        + (size == 1 ? "is only 1 point" : "are no points");
  }

  private String first(long count, long place) {
    return (count == 1 ? " (" : " (the first is ") + placeName(place) + ")";
  }

  private String placeName(long place) {
    return (areFeatures ? "feature " : "line ") + place;
  }

  /** Where a point stands in the file, such as "line 7". Not valid after {@link #remove}. */
  public String placeOf(int index) {
    return placeName(places.place(index));
  }

  public void remove(BitSet indexes) {
    int[] kept = new int[size - indexes.cardinality()];
    for (int i = 0, from = 0; i < kept.length; i++, from++) {
      from = indexes.nextClearBit(from);
      kept[i] = from;
    }
    size = kept.length;
    for (int axis = 0; axis < columns.length; axis++) {
      double[] column = columns[axis];
      columns[axis] = new double[size];
      Arrays.setAll(columns[axis], i -> column[kept[i]]);
    }
    for (int i = 0; i < size && labels.isGrouped(); i++) {
      groups[i] = groups[kept[i]];
    }
  }

  public String name() {
    return name;
  }

  public int size() {
    return size;
  }

  public List<String> axes() {
    return axes;
  }

  /** The coordinates, which projection changes in place. */
  public double[][] columns() {
    return columns;
  }

  public int groupOf(int index) {
    return groups[index];
  }

  public RowLabels labels() {
    return labels;
  }

  public Remarks remarks() {
    return remarks;
  }

  public WindowSpec window() {
    return window;
  }

  public void setWindow(WindowSpec window) {
    this.window = window;
  }

  public Surface surface() {
    return surface;
  }

  public void setSurface(Surface surface) {
    this.surface = surface;
  }

  /** How each axis was projected, or nothing if none was. */
  public List<AxisMap> maps() {
    return maps;
  }

  public void setMaps(List<AxisMap> maps) {
    this.maps = maps;
  }
}
