package io.stipple.simulate;

import io.stipple.InvalidInputException;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.function.Consumer;

/** A pattern as it is being drawn. It also watches for cancellation and for hopeless redrawing. */
final class PatternBuffer {
  private static final int STEPS_BETWEEN_CHECKS = 1 << 12;
  private static final long MISSES_AT_FIRST = 1_000_000;
  private static final long MISSES_A_POINT = 1_000;

  private final Window window;
  private final Workers workers;
  private final double[][] columns;
  private final double[] scratch;
  private int size;
  private long steps;
  private long misses;

  PatternBuffer(Window window, int capacity, Workers workers) {
    this.window = window;
    this.workers = workers;
    columns = new double[window.dimension()][capacity];
    scratch = new double[window.dimension()];
  }

  int size() {
    return size;
  }

  /** Counts a unit of work that adds no point. */
  void step() {
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      workers.checkCancelled();
    }
  }

  /** Adds a point that is known to be in the window. */
  void add(double[] point) {
    step();
    if (size == columns[0].length) {
      resize(size + size / 4 + 16);
    }
    for (int axis = 0; axis < point.length; axis++) {
      columns[axis][size] = point[axis];
    }
    size++;
  }

  /** Adds the first proposal that falls in the window. */
  void addFirstInside(Consumer<double[]> proposal) {
    proposal.accept(scratch);
    while (!window.contains(scratch)) {
      step();
      if (++misses > MISSES_AT_FIRST + MISSES_A_POINT * size) {
        throw new InvalidInputException(
            "almost all of the model's points fall outside the window "
                + window
                + ": its centre or its spread does not suit this shape");
      }
      proposal.accept(scratch);
    }
    add(scratch);
  }

  /** Forgets all but the first points. */
  void truncate(int kept) {
    size = kept;
  }

  Points finish() {
    if (size != columns[0].length) {
      resize(size);
    }
    return Points.trusted(window, columns);
  }

  private void resize(int capacity) {
    Arrays.setAll(columns, axis -> Arrays.copyOf(columns[axis], capacity));
  }
}
