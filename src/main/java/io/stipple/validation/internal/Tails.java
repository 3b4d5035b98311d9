package io.stipple.validation.internal;

import io.stipple.inference.Direction;
import io.stipple.inference.TestResult;
import java.util.List;

/** Reads one part's p-values from the results of many runs. */
final class Tails {
  private Tails() {}

  static double[] pValues(List<TestResult> runs, int part) {
    return runs.stream().mapToDouble(run -> run.parts().get(part).pValue()).toArray();
  }

  /** The one-sided p-values of a two-sided part. */
  static double[] towards(Direction side, List<TestResult> runs, int part) {
    return runs.stream()
        .map(run -> run.parts().get(part))
        .mapToDouble(p -> p.direction() == side ? p.pValue() / 2 : 1 - p.pValue() / 2)
        .toArray();
  }
}
