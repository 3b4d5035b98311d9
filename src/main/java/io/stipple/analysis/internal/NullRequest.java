package io.stipple.analysis.internal;

import io.stipple.geometry.internal.AxisMap;
import io.stipple.geometry.internal.DensityGrid;
import io.stipple.geometry.internal.Numbers;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.Verdicts;
import io.stipple.simulate.NullHypothesis;
import io.stipple.simulate.NullModel;
import io.stipple.simulate.PointProcess;
import io.stipple.simulate.internal.IndependentNull;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The null that was asked for, in the coordinates of the file.
 *
 * @param density null for uniform points
 * @param steps of the grid, where 0 is an exact axis; none to find it from the points
 */
public record NullRequest(@Nullable DensityGrid density, List<Double> steps) {
  /** The model for points whose axes were projected by these maps, if there are any. */
  public NullModel model(List<AxisMap> maps) {
    return new IndependentNull(density == null ? null : density.projected(maps), steps, maps);
  }

  /** A process under the same density, and rounded to the same steps. */
  PointProcess applyTo(PointProcess process) {
    PointProcess uneven = density == null ? process : process.withDensity(density);
    return steps.isEmpty()
        ? uneven
        : uneven.withResolution(steps.stream().mapToDouble(step -> step).toArray());
  }

  /** The data, with a note if rounding that was found in it was allowed for. */
  Dataset noted(Dataset data, Stream<NullHypothesis> used, Commentary commentary) {
    List<Double> found = Verdicts.resolution(used);
    if (found == null || !steps.isEmpty()) {
      return data;
    }
    String note =
        "the coordinates are rounded to steps of "
            + Numbers.steps(found)
            + (data.maps().isEmpty() ? "" : " degrees")
            + ", so random points were rounded alike. If that grid is part of the pattern, use --resolution none";
    commentary.noteUnlessShown(note);
    return data.withNote(note);
  }
}
