package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.text.NumberText;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file's first rows, as one separator would cut them. */
final class TableSample {
  private static final int MOST_FIELDS = 500_000;

  /**
   * A row that is not blank.
   *
   * @param numbers which fields are numbers
   * @param hashed whether it starts with a #
   */
  record Row(long line, List<String> fields, BitSet numbers, boolean hashed) {
    int width() {
      return fields.size();
    }

    String field(int column) {
      return column < width() ? fields.get(column) : "";
    }
  }

  private final char separator;
  private final boolean paddedQuotes;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> typicalRows;
  private @Nullable InvalidInputException fault;

  TableSample(String text, char separator) throws IOException {
    this.separator = separator;
    paddedQuotes =
        separator != RowScanner.WHITESPACE
            && (text.contains(separator + " \"")
                || text.contains("\" " + separator)
                || text.contains("\n \""));
    try {
      new Collector().scan(new StringReader(text), paddedQuotes);
    } catch (InvalidInputException e) {
      // The rows so far still show the layout. If the fault is real, the full pass meets it again.
      fault = e;
    }
    typicalRows = commonestShape();
  }

  char separator() {
    return separator;
  }

  boolean paddedQuotes() {
    return paddedQuotes;
  }

  List<Row> rows() {
    return rows;
  }

  /** What cut the sample short, if anything did. */
  @Nullable InvalidInputException fault() {
    return fault;
  }

  /** The rows with numbers that have the commonest width. */
  List<Row> typicalRows() {
    return typicalRows;
  }

  /** The number of fields in a typical row, or 0 if no row has a number. */
  int width() {
    return typicalRows.isEmpty() ? 0 : typicalRows.get(0).width();
  }

  /** The columns that hold a number in most of the typical rows that hold anything there. */
  BitSet numericColumns() {
    BitSet numeric = new BitSet();
    for (int column = 0; column < width(); column++) {
      int balance = 0;
      for (Row row : typicalRows) {
        if (row.numbers.get(column)) {
          balance++;
        } else if (!NumberText.isMissing(row.field(column))) {
          balance--;
        }
      }
      numeric.set(column, balance > 0);
    }
    return numeric;
  }

  /** How well the separator fits: the more of the text that it makes into numbers, the better. */
  long fit() {
    long digits = 0;
    boolean onlyNumbers = true;
    for (Row row : typicalRows) {
      for (int i = row.numbers.nextSetBit(0); i >= 0; i = row.numbers.nextSetBit(i + 1)) {
        digits += row.fields.get(i).length();
      }
      onlyNumbers &= row.numbers.cardinality() == row.width();
    }
    // Spaces also occur inside text fields, so they need a clear lead.
    return separator == RowScanner.WHITESPACE && !onlyNumbers ? digits / 2 : digits;
  }

  private List<Row> commonestShape() {
    Map<Integer, List<Row>> byWidth = new HashMap<>();
    List<Row> commonest = List.of();
    for (Row row : rows) {
      if (!row.numbers.isEmpty() && !row.hashed) {
        List<Row> alike = byWidth.computeIfAbsent(row.width(), width -> new ArrayList<>());
        alike.add(row);
        commonest = alike.size() >= commonest.size() ? alike : commonest;
      }
    }
    return commonest;
  }

  private final class Collector extends RowScanner {
    private final NumberText parser = new NumberText();
    private final List<String> fields = new ArrayList<>();
    private int kept;

    Collector() {
      super(separator, 0);
    }

    @Override
    void field(int column, char[] chars, int from, int to) {
      if (column == 0) {
        fields.clear();
      }
      if (kept < MOST_FIELDS) {
        fields.add(new String(chars, from, to - from));
      }
    }

    @Override
    void endRow(int count, int filled) {
      if (kept < MOST_FIELDS) {
        BitSet numbers = new BitSet();
        for (int i = 0; i < filled; i++) {
          numbers.set(i, parser.isNumber(fields.get(i)));
        }
        rows.add(new Row(line(), List.copyOf(fields), numbers, hashed()));
        kept += count;
      }
    }
  }
}
