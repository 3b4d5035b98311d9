package io.stipple.bench.internal;

import java.util.ArrayList;
import java.util.List;

/** Times work that has been warmed up. */
public final class Stopwatch {
  private Stopwatch() {}

  public static double once(Runnable work) {
    long started = System.nanoTime();
    work.run();
    return (System.nanoTime() - started) * 1e-9;
  }

  /**
   * Repeats the work for about this long, and at least once. The result is the median of the later
   * half of the runs, by when the JIT has done its part.
   */
  public static double seconds(Runnable work, double budget) {
    List<Double> times = new ArrayList<>();
    for (double spent = 0;
        times.isEmpty() || spent < budget;
        spent += times.get(times.size() - 1)) {
      times.add(once(work));
    }
    List<Double> later = times.stream().skip(times.size() / 2).sorted().toList();
    return later.get((later.size() - 1) / 2);
  }
}
