package io.stipple.simulate;

import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import org.apache.commons.rng.UniformRandomProvider;

/** A process, fixed for one window. Threads may share one. */
interface Sampler {
  Points draw(UniformRandomProvider random, Workers workers);
}
