package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.EvenSteps;
import io.stipple.compute.internal.bins.PackedWeights;
import io.stipple.compute.internal.bins.StepCounters;
import io.stipple.compute.internal.bins.WholeUnits;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.index.StripShape;
import io.stipple.geometry.internal.Points;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How one pattern's pairs would be counted in strips.
 *
 * @param weights null unless translation weights are summed
 */
record StripPlan(
    StripShape shape, EvenSteps steps, StepCounters counters, @Nullable PackedWeights weights) {
  /** Strips take pairs in the plane or in space, and even radii that floats can tell apart. */
  static Optional<StripPlan> of(Points points, RadialSpec spec, EvenSteps even) {
    if (points.dimension() < 2 || points.size() < 2) {
      return Optional.empty();
    }
    PackedWeights weights = null;
    if (spec.weight() == EdgeWeight.TRANSLATION) {
      weights = PackedWeights.of(points.window().bounds(), spec.reach()).orElse(null);
      if (weights == null) {
        return Optional.empty();
      }
    }
    boolean coupled = weights == null && StepCounters.canCouple(even);
    EvenSteps steps = StepCounters.refined(even, coupled);
    StripShape shape = StripShape.of(points.columns(), points.size(), spec.reach());
    OptionalInt bits = WholeUnits.bitsFor(shape, steps);
    return bits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new StripPlan(
                shape,
                steps,
                new StepCounters(bits.getAsInt(), steps.last() + 1, coupled),
                weights));
  }
}
