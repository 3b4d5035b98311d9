package io.stipple.compute.internal.contract;

import io.stipple.geometry.internal.Points;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the distances to the nearest points of a pattern, which are exact on every back end.
 *
 * @param count how many of them, ascending; infinite where there are no more
 * @param periodic whether distances are on the torus
 * @param sites the places to search from; or null for each point, which is not its own neighbour
 */
public record NearestSpec(int count, boolean periodic, @Nullable Points sites) {
  /** A device keeps one place's distances in registers. */
  public static final int MOST_ON_DEVICE = 32;

  /** How many places are searched from. */
  public int places(Points pattern) {
    return (sites == null ? pattern : sites).size();
  }
}
