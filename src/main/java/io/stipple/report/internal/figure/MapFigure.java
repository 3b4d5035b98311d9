package io.stipple.report.internal.figure;

import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.Region;
import io.stipple.geometry.internal.Ring;
import io.stipple.geometry.internal.TypedPoints;
import io.stipple.numeric.internal.RandomStreams;
import io.stipple.numeric.internal.Subsets;
import io.stipple.report.internal.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The points in their window, or their density where there are too many to see. */
public final class MapFigure {
  private static final int MOST_DOTS = 10_000;
  private static final int FEWEST_OF_A_TYPE = 300;
  private static final int MOST_CELLS_ACROSS = 120;
  private static final int POINTS_PER_CELL = 12;

  /** An outline's detail is drawn down to one part in this many of the map. */
  private static final int OUTLINE_STEPS = 1000;

  private MapFigure() {}

  public static Figure of(String title, PointPattern pattern, List<String> labels) {
    View view = View.of(Points.of(pattern), labels);
    int n = pattern.size();
    Chart chart = Chart.toScale(padded(view.across), padded(view.up));
    if (n > MOST_DOTS) {
      density(chart, view.across, view.up, view.x, view.y);
    } else {
      chart.dots(view.x, view.y, Palette.BLUE, dotSize(n));
    }
    outline(chart, pattern.window(), view.across, view.up);
    return chart.finish(
        title,
        Words.count(n, "point")
            + (n > MOST_DOTS ? ", counted in cells," : "")
            + " and the outline of the window."
            + view.remarks());
  }

  /**
   * The points, coloured by type. Where there are too many, each type is thinned.
   *
   * @param first the types that get a colour, as far as the colours go
   */
  public static Figure byType(TypedPoints typed, List<String> first, List<String> labels) {
    View view = View.of(typed.places(), labels);
    Chart chart = Chart.toScaleWithLegend(padded(view.across), padded(view.up));
    int n = typed.places().size();
    List<Integer> coloured = first.stream().limit(Palette.TYPES.size()).map(typed::number).toList();
    int[] others =
        IntStream.range(0, n).filter(i -> !coloured.contains(typed.labels()[i])).toArray();
    dots(chart, view, others, Palette.BAND);
    // Rare types go on top.
    coloured.stream()
        .sorted(Comparator.comparingInt(type -> -typed.sizes()[type]))
        .forEach(
            type ->
                dots(chart, view, typed.members(type), Palette.TYPES.get(coloured.indexOf(type))));
    for (int line = 0; line < coloured.size(); line++) {
      chart.legend(line, Palette.TYPES.get(line), first.get(line));
    }
    if (others.length > 0) {
      chart.legend(coloured.size(), Palette.BAND, "the others");
    }
    return chart.finish(
        "The points by type",
        Words.count(n, "point")
            + (n > MOST_DOTS ? ", of which a sample is drawn, with more of the rare types." : ".")
            + (others.length > 0 ? " The types of the strongest pairs have colours." : "")
            + view.remarks());
  }

  private static void dots(Chart chart, View view, int[] members, String colour) {
    int n = view.x.length;
    int count =
        (int)
            Math.min(
                members.length, Math.max(FEWEST_OF_A_TYPE, (long) MOST_DOTS * members.length / n));
    int[] drawn = Subsets.of(members.length, count, RandomStreams.QUADRATURE.stream(0, 3));
    chart.dots(
        Arrays.stream(drawn).mapToDouble(k -> view.x[members[k]]).toArray(),
        Arrays.stream(drawn).mapToDouble(k -> view.y[members[k]]).toArray(),
        colour,
        dotSize(n) + 0.5);
  }

  private static double dotSize(int n) {
    return Math.max(1.5, Math.min(6, 90 / Math.sqrt(n)));
  }

  /** The first two axes. Points on a line are spread upwards in their order, so that all show. */
  private record View(Axis across, Axis up, double[] x, double[] y, int dimension) {
    static View of(Points points, List<String> labels) {
      Box box = points.window().bounds();
      Axis across = new Axis(labels.get(0), box.min(0), box.max(0));
      if (points.dimension() > 1) {
        return new View(
            across,
            new Axis(labels.get(1), box.min(1), box.max(1)),
            points.column(0),
            points.column(1),
            points.dimension());
      }
      Axis up = new Axis("", 0, across.span() / 4);
      double[] y =
          IntStream.range(0, points.size())
              .mapToDouble(i -> (i + 0.5) * 0.618034 % 1 * up.max())
              .toArray();
      return new View(across, up, points.column(0), y, 1);
    }

    String remarks() {
      return (dimension == 1 ? " Their height only keeps them apart." : "")
          + (dimension > 2 ? " Only the first two of " + dimension + " axes are shown." : "")
          + (Chart.stretches(across, up) ? " The shorter side is stretched." : "");
    }
  }

  private static Axis padded(Axis axis) {
    return Axis.around(axis.label(), new double[] {axis.min(), axis.max()});
  }

  private static void density(Chart chart, Axis across, Axis up, double[] x, double[] y) {
    double side = Math.sqrt(across.span() * up.span() * POINTS_PER_CELL / x.length);
    side = Math.max(side, Math.max(across.span(), up.span()) / MOST_CELLS_ACROSS);
    int columns = (int) Math.max(4, Math.min(MOST_CELLS_ACROSS, across.span() / side));
    int rows = (int) Math.max(4, Math.min(MOST_CELLS_ACROSS, up.span() / side));
    int[][] counts = new int[rows][columns];
    for (int i = 0; i < x.length; i++) {
      counts[Math.min(rows - 1, (int) (up.share(y[i]) * rows))][
          Math.min(columns - 1, (int) (across.share(x[i]) * columns))]++;
    }
    // A few very full cells should not leave all the others pale.
    int[] filled =
        Stream.of(counts)
            .flatMapToInt(Arrays::stream)
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    int darkest = filled[(int) (0.995 * (filled.length - 1))];
    for (int[] row : counts) {
      Arrays.setAll(
          row, k -> row[k] == 0 ? -1 : Math.max(1, Palette.shade((double) row[k] / darkest)));
    }
    chart
        .cells(across, up, counts, Palette.AMOUNT)
        .key(Palette.AMOUNT, "0", Words.count(darkest) + " or more in a cell");
  }

  private static void outline(Chart chart, Window window, Axis across, Axis up) {
    if (window.dimension() > 1) {
      for (Ring ring : Region.of(window).rings()) {
        drawThinned(chart, ring, across.span() / OUTLINE_STEPS, up.span() / OUTLINE_STEPS);
      }
    } else {
      chart.line(
          new double[] {across.min(), across.max(), across.max(), across.min(), across.min()},
          new double[] {up.min(), up.min(), up.max(), up.max(), up.min()},
          Palette.VERMILION);
    }
  }

  /** A mask's outline can have millions of corners, and specks that are too small to see. */
  private static void drawThinned(Chart chart, Ring ring, double stepX, double stepY) {
    int[] kept = new int[ring.edges() + 1];
    int count = 1;
    for (int i = 1; i <= ring.edges(); i++) {
      int last = kept[count - 1];
      if (i == ring.edges()
          || Math.abs(ring.x()[i] - ring.x()[last]) > stepX
          || Math.abs(ring.y()[i] - ring.y()[last]) > stepY) {
        kept[count++] = i;
      }
    }
    if (count > 2) {
      chart.line(
          Arrays.stream(kept, 0, count).mapToDouble(i -> ring.x()[i]).toArray(),
          Arrays.stream(kept, 0, count).mapToDouble(i -> ring.y()[i]).toArray(),
          Palette.VERMILION);
    }
  }
}
