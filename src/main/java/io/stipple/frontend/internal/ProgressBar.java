package io.stipple.frontend.internal;

import io.stipple.ProgressListener;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Shows a task's progress and the time remaining, on a terminal, once the run has proved slow. */
final class ProgressBar implements ProgressListener {
  private static final long SECOND = 1_000_000_000L;
  private static final long REDRAW = SECOND / 10;
  private static final int CELLS = 20;
  private static final int LONGEST_LABEL = 30;

  private final Terminal terminal;
  private final LongSupplier clock;
  private @Nullable Boolean visible;
  private long nextDraw;
  private String task = "";
  private long firstTime;
  private double firstFraction;
  private double lastFraction;

  /** The clock counts nanoseconds. */
  ProgressBar(Terminal terminal, LongSupplier clock) {
    this.terminal = terminal;
    this.clock = clock;
    nextDraw = clock.getAsLong() + SECOND;
  }

  @Override
  public synchronized void onProgress(String label, double fraction) {
    long now = clock.getAsLong();
    if (!label.equals(task) || fraction < lastFraction) {
      task = label;
      firstTime = now;
      firstFraction = fraction;
    }
    lastFraction = fraction;
    if (fraction >= 1) {
      terminal.status("");
    } else if (now - nextDraw >= 0 && isVisible()) {
      nextDraw = now + REDRAW;
      terminal.status(line(fraction, now - firstTime));
    }
  }

  /** Removes the bar for good. */
  synchronized void close() {
    visible = false;
    terminal.status("");
  }

  private boolean isVisible() {
    if (visible == null) {
      visible = terminal.isInteractive();
    }
    return visible;
  }

  private String line(double fraction, long elapsed) {
    int filled = (int) (fraction * CELLS);
    String bar =
        task.substring(0, Math.min(task.length(), LONGEST_LABEL))
            + " ["
            + "#".repeat(filled)
            + "-".repeat(CELLS - filled)
            + "] "
            + (int) (100 * fraction)
            + "%";
    if (fraction <= firstFraction || elapsed < SECOND / 2) {
      return bar;
    }
    double seconds = (double) elapsed / SECOND * (1 - fraction) / (fraction - firstFraction);
    return bar + ", " + duration((long) Math.ceil(seconds)) + " left";
  }

  private static String duration(long seconds) {
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
  }
}
