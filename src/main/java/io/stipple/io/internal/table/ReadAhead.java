package io.stipple.io.internal.table;

import io.stipple.compute.internal.job.Workers;
import io.stipple.io.internal.columns.PointColumns;
import io.stipple.io.internal.rows.RowLabels;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a large table on all threads. Each time that the scanner fills its buffer, the whole lines
 * there are shared out as {@link PlainRows}. A part may start inside a quoted field and so be cut
 * wrongly, which does no harm: a row is only used if the scanner arrives exactly at its start.
 */
final class ReadAhead {
  private static final int CHARACTERS_PER_PART = 1 << 15;

  private final RowScanner scanner;
  private final PlainRows.Shape shape;
  private final Workers workers;
  private final List<PlainRows> parts = new ArrayList<>();
  private int partCount;
  private int current;

  /**
   * The scanner's number of fills when the parts were read. The first may be all of a small file.
   */
  private long fills = 1;

  ReadAhead(RowScanner scanner, PlainRows.Shape shape, Workers workers) {
    this.scanner = scanner;
    this.shape = shape;
    this.workers = workers;
    scanner.enlargeBuffer();
  }

  /** Takes the plain rows that come next, if any do, and returns their number. */
  int take(PointColumns columns, RowLabels labels) {
    if (scanner.fills() != fills) {
      fills = scanner.fills();
      readParts();
    }
    int taken = 0;
    while (current < partCount) {
      PlainRows part = parts.get(current);
      if (!part.skipTo(scanner.position())) {
        current++;
      } else {
        taken += part.take(scanner, columns, labels);
        if (part.skipTo(scanner.position())) {
          break;
        }
      }
    }
    return taken;
  }

  private void readParts() {
    List<RowScanner> scanners = scanner.wholeLinesAhead(CHARACTERS_PER_PART);
    partCount = scanners.size();
    current = 0;
    while (parts.size() < partCount) {
      parts.add(new PlainRows(shape));
    }
    workers.forEach(partCount, part -> parts.get(part).read(scanners.get(part)));
  }
}
