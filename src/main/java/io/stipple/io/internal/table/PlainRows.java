package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.columns.CoordinateFields;
import io.stipple.io.internal.columns.PointColumns;
import io.stipple.io.internal.rows.RowLabels;
import io.stipple.io.internal.text.NumberText;
import io.stipple.io.internal.text.NumberText.Mark;
import java.util.Arrays;

/**
 * The plain rows of one stretch of text, cut and parsed ahead of their turn on any thread. A plain
 * row is one line, fits the table, has a number for each coordinate, and has nothing about it that
 * depends on the rows before. Any other is left out, and read in the usual way when its turn comes.
 */
final class PlainRows {
  /** The entries of a row before its fields' bounds: its start, its end, and 1 if it has quotes. */
  private static final int HEAD = 3;

  private final Shape shape;
  private final NumberText numbers = new NumberText();
  private final int stride;
  private int[] entries = {};
  private double[] values = {};
  private Mark[] marks = {};
  private int count;
  private int next;

  /**
   * What a plain row looks like.
   *
   * @param width the table's number of columns
   * @param searched the columns in which a summary's label may stand
   */
  record Shape(Dialect dialect, int width, int[] coordinates, int[] labels, int[] searched) {}

  PlainRows(Shape shape) {
    this.shape = shape;
    stride = HEAD + 2 * (shape.coordinates.length + shape.labels.length);
  }

  /** Starts afresh with a scanner's rows. */
  void read(RowScanner scanner) {
    count = 0;
    next = 0;
    try {
      while (scanner.hasText()) {
        int start = scanner.position();
        Fields row = scanner.nextIfSimple();
        if (row != null && fits(row)) {
          add(row, start, scanner);
        }
      }
    } catch (InvalidInputException e) {
      // If the fault is real, the usual reading meets it, and knows its line.
    }
  }

  private boolean fits(Fields row) {
    if (row.filled() > shape.width
        || row.count() < shape.width
        || row.hashed()
        || row.isWrapped(shape.dialect)) {
      return false;
    }
    for (int column : shape.searched) {
      if (!SummaryWords.of(row.chars(), row.from(column), row.to(column)).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private void add(Fields row, int start, RowScanner scanner) {
    int[] coordinates = shape.coordinates;
    if (count * stride == entries.length) {
      int room = 2 * count + 256;
      entries = Arrays.copyOf(entries, room * stride);
      values = Arrays.copyOf(values, room * coordinates.length);
      marks = Arrays.copyOf(marks, values.length);
    }
    int at = count * stride;
    entries[at++] = start;
    entries[at++] = scanner.position();
    entries[at++] = scanner.hasQuotedField() ? 1 : 0;
    for (int slot = 0; slot < coordinates.length; slot++) {
      int from = row.from(coordinates[slot]);
      int to = row.to(coordinates[slot]);
      double value = numbers.parse(row.chars(), from, to);
      if (!Double.isFinite(value)) {
        return;
      }
      values[count * coordinates.length + slot] = value;
      marks[count * coordinates.length + slot] = numbers.mark();
      entries[at++] = from;
      entries[at++] = to;
    }
    for (int column : shape.labels) {
      entries[at++] = row.from(column);
      entries[at++] = row.to(column);
    }
    count++;
  }

  boolean hasMore() {
    return next < count;
  }

  /** Takes rows for as long as the scanner's next one is among these, and returns their number. */
  int take(RowScanner scanner, PointColumns columns, RowLabels labels) {
    CoordinateFields fields = columns.fields();
    char[] chars = scanner.chars();
    int slots = shape.coordinates.length;
    // These were read in the usual way, or were never rows.
    while (next < count && entries[next * stride] < scanner.position()) {
      next++;
    }
    int first = next;
    for (; next < count && entries[next * stride] == scanner.position(); next++) {
      int at = next * stride + HEAD;
      long line = scanner.pass(entries[at - 2], entries[at - 1] > 0);
      fields.clear();
      for (int slot = 0; slot < slots; slot++, at += 2) {
        fields.set(
            slot,
            values[next * slots + slot],
            marks[next * slots + slot],
            chars,
            entries[at],
            entries[at + 1]);
      }
      for (int slot = 0; slot < shape.labels.length; slot++, at += 2) {
        labels.set(slot, chars, entries[at], entries[at + 1]);
      }
      columns.endRow(line);
    }
    return next - first;
  }
}
