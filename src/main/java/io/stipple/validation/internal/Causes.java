package io.stipple.validation.internal;

import io.stipple.validation.internal.PublishedTable.Row;
import java.util.List;

/** The known reasons why a cell differs. A reason never changes a verdict. */
final class Causes {
  static final String UNEXPLAINED = "unexplained";

  private final List<List<String>> entries = DataFile.read("causes.csv").rows();

  String of(Row row, String column) {
    PublishedTable table = row.table();
    return entries.stream()
        .filter(entry -> entry.get(0).equals(table.paper().label()))
        .filter(entry -> Integer.toString(table.number()).matches(entry.get(1)))
        .filter(entry -> row.label().matches(entry.get(2)) && column.matches(entry.get(3)))
        .map(entry -> entry.get(4))
        .findFirst()
        .orElse(UNEXPLAINED);
  }
}
