package io.stipple.simulate.internal;

import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.simulate.NullHypothesis;
import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A null model, fixed for one pattern. Patterns whose nulls are equal share their replicates, so
 * equality must cover all that a draw depends on. Threads may share one.
 */
public interface NullPatterns extends Serializable {
  Window window();

  /** The number of points in a replicate. */
  int size();

  /** A replicate, though of any size. */
  Points draw(int n, UniformRandomProvider random);

  NullHypothesis hypothesis();

  /** Whether the points are independent and uniform in the window, as the formulas assume. */
  boolean vouchesForFormulas();
}
