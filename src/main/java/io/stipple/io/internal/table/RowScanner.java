package io.stipple.io.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import io.stipple.InvalidInputException;
import io.stipple.StippleException;
import io.stipple.io.internal.text.Limits;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.NumberText;
import io.stipple.io.internal.text.TextInput;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into rows and trimmed fields with FastCSV, and hands them on in its own buffer, so that
 * a row costs no allocation. Blank rows are passed over.
 */
abstract class RowScanner extends CsvCallbackHandler<Boolean> {
  /** As a separator, any run of spaces and tabs. */
  static final char WHITESPACE = ' ';

  // FastCSV lets a quote that is never closed swallow the rest of the file. A last line that holds
  // only this non-character shows whether it did.
  private static final char END = 0xFFFF;

  private final char separator;
  private final long linesBefore;
  private long line;
  private int fields;
  private int filledFields;
  private int length;
  private boolean hashed;
  private boolean reachedEnd;
  private long lastRowLine;

  RowScanner(char separator, long linesBefore) {
    this.separator = separator;
    this.linesBefore = linesBefore;
  }

  /** Takes one field. The characters are valid only during the call. */
  abstract void field(int column, char[] chars, int from, int to);

  /** Ends a row of so many fields, the last one with anything in it being number {@code filled}. */
  abstract void endRow(int fields, int filled);

  /** The line that the current row starts on. */
  final long line() {
    return line;
  }

  /** Whether the current row starts with a #. */
  final boolean hashed() {
    return hashed;
  }

  /** Reads to the end. Padded quotes, as in {@code 1, "a"}, need FastCSV's slower parser. */
  final void scan(Reader text, boolean paddedQuotes) throws IOException {
    CsvReader<Boolean> rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(paddedQuotes)
            .maxBufferSize(Limits.LINE_LENGTH + (1 << 16))
            .build(this, new Terminated(text));
    try {
      rows.forEach(row -> {});
    } catch (RuntimeException e) {
      throw explained(e);
    }
    if (!reachedEnd) {
      throw new InvalidInputException("line " + lastRowLine + " opens a quote that is not closed");
    }
  }

  /** FastCSV wraps whatever is thrown beneath it, errors included. */
  private RuntimeException explained(RuntimeException failure) throws IOException {
    Throwable cause = failure;
    while (!(cause instanceof StippleException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof IOException io) {
      throw io;
    }
    if (!(cause instanceof CsvParseException)) {
      return cause instanceof RuntimeException unchecked ? unchecked : failure;
    }
    return String.valueOf(cause.getMessage()).contains("buffer size")
        ? TextInput.lineTooLong(line)
        : new InvalidInputException(
            "line " + line + " has a quote that is not closed, or text after a closing quote",
            failure);
  }

  @Override
  protected final void beginRecord(long startingLine) {
    line = linesBefore + startingLine;
    fields = 0;
    filledFields = 0;
    length = 0;
    hashed = false;
  }

  @Override
  protected final void addField(char[] chars, int offset, int count, boolean quoted) {
    length += count + 1;
    if (length > Limits.LINE_LENGTH + 1) {
      throw TextInput.lineTooLong(line);
    }
    if (count == 0 && separator == WHITESPACE && !quoted) {
      return;
    }
    int from = offset;
    int to = offset + count;
    if (count > 0 && chars[to - 1] == END) {
      reachedEnd = count == 1 && !quoted;
      lastRowLine = line;
      filledFields = 0;
      return;
    }
    if (fields == Limits.COLUMNS) {
      throw new InvalidInputException(
          "line "
              + line
              + " has more than the limit of "
              + Messages.limit(Limits.COLUMNS)
              + " columns");
    }
    while (from < to && NumberText.isPadding(chars[from])) {
      from++;
    }
    while (from < to && NumberText.isPadding(chars[to - 1])) {
      to--;
    }
    if (from < to) {
      hashed |= fields == 0 && !quoted && chars[from] == '#';
      filledFields = fields + 1;
    }
    field(fields++, chars, from, to);
  }

  @Override
  protected final @Nullable Boolean buildRecord() {
    if (filledFields > 0) {
      endRow(fields, filledFields);
    }
    return true;
  }

  @Override
  protected final RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected final int getFieldCount() {
    return fields;
  }

  @Override
  protected final void setComment(char[] chars, int offset, int count) {}

  @Override
  protected final void setEmpty() {}

  /** The text and then the closing line, with tabs as spaces where either separates. */
  private final class Terminated extends Reader {
    private final Reader text;
    private int closing;

    Terminated(Reader text) {
      this.text = text;
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
      int count = closing == 0 ? text.read(into, offset, most) : -1;
      if (count < 0 && closing < 2) {
        into[offset] = closing++ == 0 ? '\n' : END;
        return 1;
      }
      if (separator == WHITESPACE) {
        for (int i = offset; i < offset + count; i++) {
          into[i] = into[i] == '\t' ? ' ' : into[i];
        }
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      text.close();
    }
  }
}
