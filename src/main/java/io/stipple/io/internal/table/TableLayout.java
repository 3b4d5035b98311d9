package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.table.TableSample.Row;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.NumberText;
import io.stipple.io.internal.text.Remarks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a table's header and data are, and what separates its fields, from its first lines. */
final class TableLayout {
  // In order of preference among equals.
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', RowScanner.WHITESPACE};

  private final TableSample sample;
  private final @Nullable Row header;
  private final boolean recognised;
  private final long dataLine;

  private TableLayout(TableSample sample, Predicate<List<String>> namesCoordinates) {
    this.sample = sample;
    Row named = namedHeader(namesCoordinates);
    recognised = named != null;
    if (named != null) {
      header = named;
      dataLine = named.line();
    } else {
      int first = firstDataRow();
      header = first < 0 ? null : unnamedHeader(first);
      dataLine = header != null ? header.line() : first < 0 ? 1 : sample.rows().get(first).line();
    }
  }

  /**
   * Tries each separator. One that yields a header with coordinates' names wins, and then the one
   * that yields most numbers.
   */
  static TableLayout detect(String firstLines, Predicate<List<String>> namesCoordinates)
      throws IOException {
    TableLayout best = null;
    InvalidInputException fault = null;
    for (char separator : SEPARATORS) {
      boolean isLast = separator == RowScanner.WHITESPACE;
      if (firstLines.indexOf(separator) >= 0 || (isLast && (best == null || !best.recognised))) {
        TableLayout layout =
            new TableLayout(new TableSample(firstLines, separator), namesCoordinates);
        best = best == null || layout.rank() > best.rank() ? layout : best;
        fault = fault == null && !layout.hasData() ? layout.sample.fault() : fault;
      }
    }
    // Any text reads as one column, so that proves less than another separator's fault.
    if (best != null && (best.recognised || best.sample.width() > (fault == null ? 0 : 1))) {
      return best;
    }
    if (fault != null) {
      throw fault;
    }
    throw new InvalidInputException(
        "no coordinates were found: the file's first lines hold no numbers, and no header such as"
            + " x,y; the first is "
            + Messages.quote(firstLines.strip().lines().findFirst().orElse("")));
  }

  private boolean hasData() {
    return sample.width() > 0;
  }

  private long rank() {
    if (recognised) {
      return (1L << 40) + sample.fit();
    }
    // Unless a header says otherwise, "1,2" is two columns, and not one with a decimal comma.
    return sample.width() > 1 ? 1 + sample.fit() : sample.width();
  }

  /** The first row that names coordinates; one as wide as the data is preferred to a title. */
  private @Nullable Row namedHeader(Predicate<List<String>> namesCoordinates) {
    Row found = null;
    for (Row row : sample.rows()) {
      if (row.numbers().cardinality() == row.width()) {
        continue;
      }
      Row bare = withoutHash(row);
      if (namesCoordinates.test(bare.fields())) {
        if (bare.width() == sample.width() && !row.hashed()) {
          return bare;
        }
        boolean isBetter = found == null || found.hashed();
        found = isBetter && (!row.hashed() || bare.width() == sample.width()) ? bare : found;
      }
    }
    return found;
  }

  /** NumPy and others write the header as a comment. */
  private Row withoutHash(Row row) {
    if (!row.hashed()) {
      return row;
    }
    List<String> fields = new ArrayList<>(row.fields());
    String first = fields.get(0).substring(1).strip();
    if (!first.isEmpty()) {
      fields.set(0, first);
    } else if (sample.separator() == RowScanner.WHITESPACE && row.width() != sample.width()) {
      fields.remove(0);
    }
    return new Row(row.line(), fields, new BitSet(), true);
  }

  private int firstDataRow() {
    BitSet numeric = sample.numericColumns();
    List<Row> rows = sample.rows();
    for (int i = 0; i < rows.size() && hasData(); i++) {
      Row row = rows.get(i);
      boolean isWide = row.width() >= Math.min(sample.width(), numeric.length());
      boolean isVoid = row.fields().stream().allMatch(NumberText::isMissing);
      if (!row.hashed() && isWide && (isVoid || isMostlyNumbers(row, numeric))) {
        return isNumbering(row) ? i + 1 : i;
      }
    }
    return -1;
  }

  /** A title such as "Plot 3 north" has a number too, so only a row like the data may have few. */
  private boolean isMostlyNumbers(Row row, BitSet numeric) {
    BitSet both = (BitSet) numeric.clone();
    both.and(row.numbers());
    if (sample.separator() == RowScanner.WHITESPACE && row.width() != sample.width()) {
      return both.equals(numeric);
    }
    return !both.isEmpty() || numeric.isEmpty();
  }

  /** The header 0,1,... that pandas gives to unnamed columns, above data that is not integers. */
  private boolean isNumbering(Row row) {
    int start = row.field(0).isEmpty() ? 1 : 0;
    for (int column = start; column < row.width(); column++) {
      if (!row.field(column).equals(Integer.toString(column - start))) {
        return false;
      }
    }
    List<Row> data = sample.typicalRows();
    return row.width() > 1
        && data.size() > 2
        && data.stream().skip(1).allMatch(other -> other.field(row.width() - 1).contains("."));
  }

  private @Nullable Row unnamedHeader(int firstData) {
    if (firstData == 0) {
      return null;
    }
    Row above = withoutHash(sample.rows().get(firstData - 1));
    BitSet numeric = sample.numericColumns();
    boolean namesAll = numeric.stream().allMatch(i -> i == 0 || !above.field(i).isEmpty());
    return above.width() == sample.width() && namesAll ? above : null;
  }

  char separator() {
    return sample.separator();
  }

  boolean paddedQuotes() {
    return sample.paddedQuotes();
  }

  /** The line of the header, or of the first data if there is none. */
  long firstLine() {
    return dataLine;
  }

  boolean hasHeader() {
    return header != null;
  }

  BitSet numericColumns() {
    return sample.numericColumns();
  }

  /** The columns' names. Without a header they are their positions. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    if (header == null) {
      for (int column = 1; column <= sample.width(); column++) {
        names.add("column " + column);
      }
      return names;
    }
    if (hasRowNames(header)) {
      names.add("");
    }
    names.addAll(header.fields());
    return names;
  }

  /** R's write.table starts each row with a unique name, which has no heading. */
  private boolean hasRowNames(Row names) {
    List<Row> data = sample.typicalRows();
    if (sample.width() != names.width() + 1) {
      return false;
    }
    long previous = 0;
    for (Row row : data) {
      String first = row.field(0);
      if (row.field(names.width()).isEmpty()) {
        return false;
      }
      if (row.numbers().get(0)) {
        if (!first.matches("\\d{1,18}") || Long.parseLong(first) <= previous) {
          return false;
        }
        previous = Long.parseLong(first);
      }
    }
    return data.stream().map(row -> row.field(0)).distinct().count() == data.size();
  }

  void describe(Remarks remarks) {
    long titles = sample.rows().stream().filter(row -> row.line() < dataLine).count();
    if (titles > 0) {
      remarks.note(Messages.were(titles, "line") + " skipped above the table");
    }
    if (header == null) {
      remarks.note("the file has no header");
    } else if (header.field(1).equals("1") || header.field(1).equals("0")) {
      remarks.warn("line " + dataLine + " counts from 0, so it was read as a header, not a point");
    }
  }
}
