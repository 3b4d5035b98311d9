package io.stipple.io.internal.table;

import java.util.List;

/**
 * How a table's text is cut into fields.
 *
 * @param ofSheet whether it is a workbook's cells, in which a quote is always text
 */
record Dialect(char separator, boolean ofSheet) {
  /** As a separator, any run of spaces and tabs. */
  static final char WHITESPACE = ' ';

  /** In order of preference among equals. */
  static final List<Dialect> OF_TEXT =
      List.of(
          new Dialect('\t', false),
          new Dialect(';', false),
          new Dialect('|', false),
          new Dialect(',', false),
          new Dialect(WHITESPACE, false));

  static final List<Dialect> OF_SHEET = List.of(new Dialect('\t', true));

  boolean isWhitespace() {
    return separator == WHITESPACE;
  }

  /** Tabs do not occur in ordinary text, so programs that separate with them seldom quote. */
  boolean isTabs() {
    return separator == '\t';
  }
}
