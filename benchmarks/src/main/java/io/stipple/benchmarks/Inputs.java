package io.stipple.benchmarks;

import io.stipple.geometry.Box;
import io.stipple.geometry.internal.Points;
import io.stipple.simulate.PointProcess;
import java.util.Locale;

/** Seeded points, and the lines that the benchmarks print. */
final class Inputs {
  private Inputs() {}

  static Points uniform(int n, int dimension) {
    return Points.of(PointProcess.uniform(n).sample(Box.unit(dimension), n));
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** A figure beside its target, which it must reach, or if {@code atMost} not pass. */
  static void judge(String what, double value, double target, boolean atMost) {
    print(
        "%-58s %8.2f   target %s %s%s",
        what,
        value,
        atMost ? "<=" : ">=",
        target,
        (atMost ? value <= target : value >= target) ? "" : "   MISSED");
  }
}
