package io.stipple.io.internal.table;

import io.stipple.compute.internal.job.Workers;
import io.stipple.io.internal.columns.PointColumns;
import io.stipple.io.internal.rows.RowLabels;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Reads a large table on all threads. Each time that the scanner fills its buffer, the whole lines
 * there are shared out as {@link PlainRows}. A part may start inside a quoted field and so be cut
 * wrongly, which does no harm: a row is only used if the scanner arrives exactly at its start.
 */
final class ReadAhead {
  private static final int CHARACTERS_PER_PART = 1 << 15;

  private final RowScanner scanner;
  private final PlainRows.Shape shape;
  private final PointColumns columns;
  private final RowLabels labels;
  private final Workers workers;
  private final List<PlainRows> parts = new ArrayList<>();

  /** Held by the thread that takes rows, which must go in order. */
  private final AtomicBoolean turn = new AtomicBoolean();

  /** By part, 1 once it is read. */
  private AtomicIntegerArray ready = new AtomicIntegerArray(0);

  private int current;
  private int taken;

  /**
   * The scanner's number of fills when the parts were read. The first may be all of a small file.
   */
  private long fills = 1;

  ReadAhead(
      RowScanner scanner,
      PlainRows.Shape shape,
      PointColumns columns,
      RowLabels labels,
      Workers workers) {
    this.scanner = scanner;
    this.shape = shape;
    this.columns = columns;
    this.labels = labels;
    this.workers = workers;
    scanner.enlargeBuffer();
  }

  /** Takes the plain rows that come next, if any do, and returns their number. */
  int take() {
    taken = 0;
    if (scanner.fills() != fills) {
      fills = scanner.fills();
      readParts();
    }
    takeReady();
    return taken;
  }

  private void readParts() {
    List<RowScanner> scanners = scanner.wholeLinesAhead(CHARACTERS_PER_PART);
    ready = new AtomicIntegerArray(scanners.size());
    current = 0;
    while (parts.size() < scanners.size()) {
      parts.add(new PlainRows(shape));
    }
    workers.forEach(
        scanners.size(),
        part -> {
          parts.get(part).read(scanners.get(part));
          ready.set(part, 1);
          // After a fault the turn is never given back, so that no later row can raise another.
          if (turn.compareAndSet(false, true)) {
            takeReady();
            turn.set(false);
          }
        });
  }

  /** Stops at a part that is not read yet, or at a row that is not plain. */
  private void takeReady() {
    for (; current < ready.length() && ready.get(current) == 1; current++) {
      PlainRows part = parts.get(current);
      taken += part.take(scanner, columns, labels);
      if (part.hasMore()) {
        return;
      }
    }
  }
}
