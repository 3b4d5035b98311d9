package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.NumberText.Mark;
import io.stipple.io.internal.text.Remarks;

/** Checks that a table's coordinates keep to one decimal mark, so that none is misread. */
@SuppressWarnings("EnumOrdinal") // It runs for every number of a file, where a map would be slow.
final class DecimalMarks {
  private final long[] counts = new long[Mark.values().length];
  private final String[] examples = new String[counts.length];

  void record(Mark mark, long line, char[] chars, int from, int to) {
    if (counts[mark.ordinal()]++ > 0) {
      return;
    }
    examples[mark.ordinal()] =
        Messages.quote(new String(chars, from, to - from)) + " on line " + line;
    Mark comma = count(Mark.COMMA) > 0 ? Mark.COMMA : Mark.COMMA_OR_THOUSANDS;
    if (count(Mark.POINT) > 0 && count(comma) > 0) {
      throw new InvalidInputException(
          "the coordinates mix decimal marks, as in "
              + example(Mark.POINT)
              + " and "
              + example(comma)
              + ": save the file with one decimal mark and no thousands separators");
    }
  }

  /** Says how commas were read. Semicolons between fields settle it: they go with that mark. */
  void describe(char separator, Remarks remarks) {
    long doubtful = count(Mark.COMMA_OR_THOUSANDS);
    if (count(Mark.COMMA) > 0 || (doubtful > 0 && separator == ';')) {
      remarks.note("commas in numbers were read as decimal marks");
    } else if (doubtful > 0 && count(Mark.NONE) > 0) {
      throw new InvalidInputException(
          "the comma in "
              + example(Mark.COMMA_OR_THOUSANDS)
              + " may be a decimal mark or separate thousands: save the file with decimal points"
              + " and no thousands separators");
    } else if (doubtful > 0) {
      remarks.warn(
          "the comma in "
              + example(Mark.COMMA_OR_THOUSANDS)
              + " was read as a decimal mark; if such commas separate thousands, every length is"
              + " 1000 times too small");
    }
  }

  private long count(Mark mark) {
    return counts[mark.ordinal()];
  }

  private String example(Mark mark) {
    return examples[mark.ordinal()];
  }
}
