package io.stipple.inference;

import io.stipple.geometry.PointPattern;
import io.stipple.simulate.NullModel;
import io.stipple.testing.Engines;
import java.util.List;

/** Short forms for running the tests that rest on distances. */
final class DistanceRuns {
  /** The classic patterns are rounded, and the software that gave their p-values ignores that. */
  static final TestOptions AS_EXACT =
      TestOptions.defaults().withNullModel(NullModel.uniform().withResolution(0));

  static final TestOptions ANALYTIC = AS_EXACT.withCalibration(Calibration.ANALYTIC);
  static final TestOptions SIMULATED =
      TestOptions.defaults().withCalibration(Calibration.MONTE_CARLO);

  /** The least simulation that a two-sided test accepts, for when only the statistic matters. */
  static final TestOptions BRIEF = SIMULATED.withReplicates(39);

  private DistanceRuns() {}

  static PartResult part(RandomnessTest test, PointPattern pattern) {
    return part(test, pattern, TestOptions.defaults());
  }

  static PartResult part(RandomnessTest test, PointPattern pattern, TestOptions options) {
    return test.run(pattern, Engines.auto(), options).parts().get(0);
  }

  static double detail(PartResult part, String name) {
    return ((Number) part.details().get(name)).doubleValue();
  }

  static double[] numbers(Object list) {
    return ((List<?>) list).stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }
}
