package io.stipple.report.internal.figure;

import io.stipple.report.internal.Words;

/** Text and numbers for HTML and SVG. */
final class Markup {
  private Markup() {}

  /** Text that stays text in an element or a quoted attribute, and is legal in XML. */
  static String text(String raw) {
    StringBuilder safe = new StringBuilder();
    Words.printable(raw)
        .codePoints()
        .forEach(
            c -> {
              switch (c) {
                case '&', '<', '>', '"', '\'' -> safe.append("&#").append(c).append(';');
                case 0xFFFE, 0xFFFF -> safe.append('?');
                default ->
                    safe.appendCodePoint(Character.getType(c) == Character.SURROGATE ? '?' : c);
              }
            });
    return safe.toString();
  }

  /** A position, to a tenth of a pixel. */
  static String pixels(double position) {
    return Double.toString(Math.rint(position * 10) / 10);
  }
}
