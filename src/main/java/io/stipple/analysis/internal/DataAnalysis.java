package io.stipple.analysis.internal;

import io.stipple.compute.Engine;
import io.stipple.io.internal.placement.Dataset;

/** What is asked of one set of points, wherever they were read from. */
public interface DataAnalysis {
  /**
   * Does the work.
   *
   * @param engine computes the sums; it must stay open until the findings are drawn
   */
  Findings run(Dataset data, Engine engine, Commentary commentary);
}
