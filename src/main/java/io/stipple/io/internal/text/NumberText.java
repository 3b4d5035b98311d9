package io.stipple.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one number as any locale writes it, and remembers which decimal mark it had. */
public final class NumberText {
  /** What a number shows of its file's decimal mark. */
  public enum Mark {
    NONE,
    POINT,
    /** Such as 1.234, whose point may as well separate thousands. */
    POINT_OR_THOUSANDS,
    COMMA,
    /** Such as 1,234, whose comma may as well separate thousands. */
    COMMA_OR_THOUSANDS
  }

  static final char NO_BREAK_SPACE = 0xA0;
  private static final char MINUS_SIGN = 0x2212;
  private static final int LONGEST = 400;
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", "\\n", ".", "-", "--");
  private static final Pattern GROUPED =
      Pattern.compile(
          "([-+]?[1-9]\\d{0,2}([,.' \\xA0\\x{202F}\\x{2009}\\x{2019}])\\d{3}(?:\\2\\d{3})*)"
              + "(?:(?!\\2)([,.])(\\d+))?");

  private final char[] scratch = new char[LONGEST];
  private Mark mark = Mark.NONE;

  /** Whether a field is one of the ways to write that there is no value. */
  public static boolean isMissing(String field) {
    return field.length() <= 4 && MISSING.contains(field.toLowerCase(Locale.ROOT));
  }

  /** Whether a character is padding around a field. */
  public static boolean isPadding(char c) {
    return c <= ' ' || c == NO_BREAK_SPACE;
  }

  /** The mark of the number that was read last. */
  public Mark mark() {
    return mark;
  }

  public boolean isNumber(String field) {
    return field.length() <= LONGEST
        && !Double.isNaN(parse(field.toCharArray(), 0, field.length()));
  }

  /** The value of a field without padding, or NaN if it is not a number. */
  public double parse(char[] chars, int from, int to) {
    int first = from < to && chars[from] == '-' ? from + 1 : from;
    long digits = 0;
    int at = first;
    for (; at < to && isDigit(chars[at]); at++) {
      digits = 10 * digits + (chars[at] - '0');
    }
    int markAt = at > first && at < to && (chars[at] == '.' || chars[at] == ',') ? at : -1;
    if (markAt >= 0) {
      for (at++; at < to && isDigit(chars[at]); at++) {
        digits = 10 * digits + (chars[at] - '0');
      }
    }
    boolean isPlain = at == to && at > first && fitsALong(chars, first, to);
    double value = isPlain ? PlainDecimal.of(digits, markAt < 0 ? 0 : to - markAt - 1) : Double.NaN;
    if (Double.isNaN(value)) {
      return parseAny(chars, from, to);
    }
    mark = markOf(chars, first, markAt, to);
    return first > from ? -value : value;
  }

  private static boolean isDigit(char c) {
    return (char) (c - '0') < 10;
  }

  /** Whether digits, and their mark if they have one, are few enough past their leading zeros. */
  private static boolean fitsALong(char[] chars, int from, int to) {
    int first = from;
    while (to - first > PlainDecimal.MOST_DIGITS && chars[first] <= '0') {
      first++;
    }
    return to - first <= PlainDecimal.MOST_DIGITS && to - from <= LONGEST;
  }

  /** The mark of a number that has one at most, at {@code markAt} unless that is negative. */
  private static Mark markOf(char[] chars, int firstDigit, int markAt, int to) {
    if (markAt < 0) {
      return Mark.NONE;
    }
    int leading = markAt - firstDigit;
    boolean mayGroup = to - markAt == 4 && leading >= 1 && leading <= 3 && chars[firstDigit] != '0';
    if (chars[markAt] == '.') {
      return mayGroup ? Mark.POINT_OR_THOUSANDS : Mark.POINT;
    }
    return mayGroup ? Mark.COMMA_OR_THOUSANDS : Mark.COMMA;
  }

  private double parseAny(char[] chars, int from, int to) {
    if (to - from > LONGEST) {
      return Double.NaN;
    }
    int marks = 0;
    int markAt = -1;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (c >= '0' && c <= '9') {
        continue;
      }
      if (c == '.' || c == ',') {
        marks++;
        markAt = i;
      } else if (i == from ? c != '-' && c != '+' : !isExponentPart(chars, i)) {
        return parseTypeset(chars, from, to);
      }
    }
    if (marks > 1) {
      return parseTypeset(chars, from, to);
    }
    boolean signed = from < to && (chars[from] == '-' || chars[from] == '+');
    mark = markOf(chars, signed ? from + 1 : from, markAt, to);
    if (marks == 0 || chars[markAt] == '.') {
      return parsePlain(chars, from, to - from);
    }
    System.arraycopy(chars, from, scratch, 0, to - from);
    scratch[markAt - from] = '.';
    return parsePlain(scratch, 0, to - from);
  }

  private static boolean isExponentPart(char[] chars, int i) {
    char c = chars[i];
    char letter = c == '-' || c == '+' ? chars[i - 1] : c;
    return letter == 'e' || letter == 'E';
  }

  private static double parsePlain(char[] chars, int from, int length) {
    try {
      return length == 0 ? Double.NaN : JavaDoubleParser.parseDouble(chars, from, length);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A true minus sign, or thousands that are set apart in a way that has only one reading. */
  private double parseTypeset(char[] chars, int from, int to) {
    if (chars[from] > '9' && chars[from] != MINUS_SIGN) {
      return Double.NaN;
    }
    String text = new String(chars, from, to - from);
    if (text.indexOf(MINUS_SIGN) >= 0) {
      return parse(text.replace(MINUS_SIGN, '-').toCharArray(), 0, text.length());
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      return Double.NaN;
    }
    String separator = grouped.group(2);
    String decimal = grouped.group(3);
    if (separator.equals(".") || ",".equals(decimal)) {
      mark = Mark.COMMA;
    } else {
      mark = separator.equals(",") || decimal != null ? Mark.POINT : Mark.NONE;
    }
    String whole = grouped.group(1).replace(separator, "");
    return Double.parseDouble(decimal == null ? whole : whole + "." + grouped.group(4));
  }
}
