package io.stipple.io.internal.parquet;

import io.stipple.internal.Interrupts;
import io.stipple.io.internal.columns.CoordinateFields;
import io.stipple.io.internal.columns.Heading;
import io.stipple.io.internal.columns.PointColumns;
import io.stipple.io.internal.rows.ColumnRequest;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.rows.RowLabels;
import io.stipple.io.internal.text.NumberText;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Streams a Parquet file's rows into points, reading only the columns that are needed. */
final class ParquetPoints implements Closeable {
  private static final int ROWS_BETWEEN_REPORTS = 1 << 16;
  private static final int EXAMPLE_ROWS = 300;

  private final ParquetFile file;
  private final long rows;
  private final RawPoints points;
  private final List<ColumnValues> opened = new ArrayList<>();

  ParquetPoints(ParquetFile file, RawPoints points) throws IOException {
    this.file = file;
    this.points = points;
    rows = file.rows();
  }

  /** The listener hears the share of the rows that has been read. */
  void readRows(ColumnRequest request, DoubleConsumer progress) throws IOException {
    Heading heading = heading();
    RowLabels labels = points.labels();
    int[] labelColumns = heading.labelColumns(labels);
    PointColumns columns = new PointColumns(heading, labelColumns, request, points);
    CoordinateFields fields = columns.fields();
    int[] coordinateColumns = columns.columns();
    ColumnValues[] coordinates = new ColumnValues[coordinateColumns.length];
    boolean[] asNumber = new boolean[coordinates.length];
    for (int slot = 0; slot < coordinates.length; slot++) {
      coordinates[slot] = open(coordinateColumns[slot]);
      asNumber[slot] = heading.numeric().get(coordinateColumns[slot]) && !fields.isName(slot);
    }
    @Nullable ColumnValues[] labelValues = new ColumnValues[labelColumns.length];
    for (int slot = 0; slot < labelValues.length; slot++) {
      if (!labels.isWatched(slot) || file.columns().get(labelColumns[slot]).isReadable()) {
        labelValues[slot] = open(labelColumns[slot]);
      }
    }
    for (long row = 1; row <= rows; row++) {
      fields.clear();
      for (int slot = 0; slot < coordinates.length; slot++) {
        if (asNumber[slot]) {
          fields.set(slot, coordinates[slot].nextNumber());
        } else {
          char[] text = coordinates[slot].nextText().toCharArray();
          fields.set(slot, text, 0, text.length);
        }
      }
      for (int slot = 0; slot < labelValues.length; slot++) {
        ColumnValues values = labelValues[slot];
        if (values != null) {
          char[] text = values.nextText().toCharArray();
          labels.set(slot, text, 0, text.length);
        }
      }
      columns.endRow(row);
      if (row % ROWS_BETWEEN_REPORTS == 0 || row == rows) {
        Interrupts.check();
        progress.accept((double) row / rows);
      }
    }
    columns.finish();
  }

  private Heading heading() {
    List<String> names = new ArrayList<>();
    BitSet numeric = new BitSet();
    for (ParquetColumn column : file.columns()) {
      numeric.set(names.size(), column.isNumeric());
      // pandas stores its index under a name of its own; in a CSV that column has none.
      names.add(column.name().startsWith("__index_level_") ? "" : column.name().strip());
    }
    return Heading.stored(names, numeric, this::example);
  }

  /** The first text in a column. Numbers need no example, so they are not read for one. */
  private String example(int index) {
    ParquetColumn column = file.columns().get(index);
    if (column.isNumeric() || !column.isReadable()) {
      return "";
    }
    try (ColumnValues values = new ColumnValues(file, column)) {
      String text = "";
      for (long row = 0; row < Math.min(rows, EXAMPLE_ROWS) && NumberText.isMissing(text); row++) {
        text = values.nextText();
      }
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private ColumnValues open(int index) {
    ColumnValues values = new ColumnValues(file, file.columns().get(index));
    opened.add(values);
    return values;
  }

  @Override
  public void close() throws IOException {
    for (ColumnValues column : opened) {
      column.close();
    }
  }
}
