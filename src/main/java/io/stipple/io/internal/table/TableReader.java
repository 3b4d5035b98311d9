package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.rows.AxisNames;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.rows.ReadOptions;
import io.stipple.io.internal.rows.RowLabels;
import io.stipple.io.internal.rows.Surface;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.NumberText;
import io.stipple.io.internal.text.TextInput;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Streams a table's rows into points. */
public final class TableReader extends RowScanner {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|[a-z\\xB5\\x{3BC}]?m|microns?|met(er|re)s?|px|pixels?|ft|deg(rees?)?");
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total");

  /** In a column of text these could be labels, so they end a table only among numbers. */
  private static final Set<String> SUMMARIES = Set.of("sum", "mean", "average", "sd", "min", "max");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

  private final TableLayout layout;
  private final List<String> names;
  private final RawPoints points;
  private final RowLabels labels;
  private final int[] labelColumns;
  private final int[] axisOfColumn;
  private final int lastAxisColumn;
  private final boolean firstIsNumeric;
  private final NumberText numbers = new NumberText();
  private final DecimalMarks marks = new DecimalMarks();

  private final double[] point;
  private int found;
  private int units;
  private String fault = "";
  private boolean isSummary;
  private boolean isErrorCell;
  private boolean headerPending;
  private boolean unitsPossible;
  private long comments;

  private TableReader(TableLayout layout, ReadOptions options, RawPoints points) {
    super(layout.separator(), layout.firstLine() - 1);
    this.layout = layout;
    this.points = points;
    names = layout.names();
    labels = points.labels();
    headerPending = layout.hasHeader();
    unitsPossible = layout.hasHeader();
    BitSet numeric = layout.numericColumns();
    firstIsNumeric = numeric.get(0);

    ColumnChooser chooser = new ColumnChooser(names, points.window().dimension(), points.remarks());
    labelColumns = new int[labels.columns().size()];
    BitSet reserved = new BitSet();
    for (int slot = 0; slot < labelColumns.length; slot++) {
      labelColumns[slot] = chooser.resolve(labels.columns().get(slot), labels.option(slot));
      reserved.set(labelColumns[slot]);
    }
    List<Integer> axes =
        new ArrayList<>(
            options.columns().names().isEmpty()
                ? chooser.detected(layout.hasHeader(), numeric, reserved)
                : chooser.requested(options.columns().names()));
    Surface surface = options.columns().planar() ? Surface.PLANE : orientOnSphere(axes, names);
    points.start(axes.stream().map(names::get).map(Messages::printable).toList());
    points.setSurface(surface);
    point = new double[axes.size()];
    lastAxisColumn = Collections.max(axes);
    axisOfColumn = new int[lastAxisColumn + 1];
    Arrays.setAll(axisOfColumn, axes::indexOf);
  }

  public static void read(TextInput text, ReadOptions options, RawPoints points)
      throws IOException {
    TableLayout layout =
        TableLayout.detect(
            text.firstLines(),
            row -> ColumnChooser.namesCoordinates(row, options.columns().names()));
    layout.describe(points.remarks());
    TableReader reader = new TableReader(layout, options, points);
    text.startAtLine(layout.firstLine());
    reader.scan(text, layout.paddedQuotes());
    reader.marks.describe(layout.separator(), points.remarks());
    if (reader.comments > 0) {
      points.remarks().note(Messages.were(reader.comments, "comment line") + " skipped");
    }
  }

  /** Finds whether the axes are degrees, and if so puts longitude first. */
  private static Surface orientOnSphere(List<Integer> axes, List<String> names) {
    if (axes.size() < 2) {
      return Surface.PLANE;
    }
    if (AxisNames.surface(names.get(axes.get(1)), names.get(axes.get(0))) != Surface.PLANE) {
      Collections.swap(axes, 0, 1);
    }
    Surface surface = AxisNames.surface(names.get(axes.get(0)), names.get(axes.get(1)));
    if (surface != Surface.PLANE && axes.size() > 2) {
      throw new InvalidInputException(
          surface.coordinates
              + " cannot be projected with a third axis: use two axes, or --planar to take the"
              + " numbers as they are");
    }
    return surface;
  }

  @Override
  void field(int column, char[] chars, int from, int to) {
    if (column == 0) {
      found = 0;
      units = 0;
      fault = "";
      labels.clear();
      isSummary = from < to && chars[from] >= 'A' && namesSummary(chars, from, to);
      isErrorCell =
          hashed() && SPREADSHEET_ERROR.matcher(CharBuffer.wrap(chars, from, to - from)).matches();
    }
    if (headerPending) {
      return;
    }
    for (int slot = 0; slot < labelColumns.length; slot++) {
      if (labelColumns[slot] == column) {
        labels.set(slot, chars, from, to);
      }
    }
    if (column > lastAxisColumn || axisOfColumn[column] < 0 || from == to) {
      return;
    }
    double value = numbers.parse(chars, from, to);
    if (!Double.isFinite(value)) {
      reject(column, new String(chars, from, to - from), Double.isInfinite(value));
      return;
    }
    point[axisOfColumn[column]] = value;
    found++;
    if (!(hashed() && firstIsNumeric) && !isSummary) {
      marks.record(numbers.mark(), line(), chars, from, to);
    }
  }

  private boolean namesSummary(char[] chars, int from, int to) {
    // Most labels are ruled out here, with no string made of them.
    if (!firstIsNumeric
        && (to - from > "grand total:".length() || "TtGg".indexOf(chars[from]) < 0)) {
      return false;
    }
    String key = AxisNames.key(new String(chars, from, to - from));
    return TOTALS.contains(key) || (firstIsNumeric && SUMMARIES.contains(key));
  }

  /** Keeps the fault for the row's end, since the row may yet prove to be one to leave out. */
  private void reject(int column, String text, boolean overflows) {
    if (NumberText.isMissing(text)) {
      return;
    }
    units += unitsPossible && UNIT.matcher(text).matches() ? 1 : 0;
    if (fault.isEmpty()) {
      boolean infinite = overflows || text.toLowerCase(Locale.ROOT).matches("[-+]?inf(inity)?");
      fault =
          "the coordinate "
              + Messages.quote(names.get(column))
              + " is "
              + Messages.quote(text)
              + (infinite ? ", which is not finite" : ", which is not a number");
    }
  }

  @Override
  void endRow(int fields, int filled) {
    if (headerPending) {
      headerPending = false;
    } else if (isComment(fields)) {
      comments++;
    } else if (isSummary) {
      points.skipSummary(line());
    } else if (units == point.length) {
      points.remarks().note("line " + line() + " was skipped as a row of units");
      unitsPossible = false;
    } else {
      unitsPossible = false;
      takeRow(fields, filled);
    }
  }

  /** A first column of text may start with # too, as colours do, and so may Excel's #N/A. */
  private boolean isComment(int fields) {
    if (!hashed() || isErrorCell) {
      return false;
    }
    boolean fitsTable = fields == names.size() && fault.isEmpty();
    return !fitsTable || (firstIsNumeric && axisOfColumn[0] < 0);
  }

  private void takeRow(int fields, int filled) {
    // With spaces for separators, a field that is missing shifts the ones after it.
    if (filled > names.size() || (layout.separator() == WHITESPACE && fields < names.size())) {
      throw new InvalidInputException(
          "line "
              + line()
              + " has "
              + Messages.count(fields, "field")
              + ", but the table has "
              + Messages.count(names.size(), "column")
              + (fault.isEmpty() ? "" : ", and " + fault)
              + (layout.separator() == ','
                  ? ": a comma in a number or a name needs quotes, or another separator"
                  : ""));
    }
    if (!labels.passes()) {
      return;
    }
    if (!fault.isEmpty()) {
      throw new InvalidInputException("line " + line() + ": " + fault);
    }
    if (found < point.length) {
      points.skipMissing(line());
    } else {
      points.add(point, line());
    }
  }
}
