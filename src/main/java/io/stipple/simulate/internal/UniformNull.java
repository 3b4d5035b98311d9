package io.stipple.simulate.internal;

import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.geometry.internal.Region;
import io.stipple.simulate.NullHypothesis;
import org.apache.commons.rng.UniformRandomProvider;

/** Independent uniform points. */
public record UniformNull() implements NullSource {
  public static final UniformNull MODEL = new UniformNull();

  @Override
  public String name() {
    return "uniform";
  }

  @Override
  public NullPatterns fit(Points observed) {
    return patterns(observed.window(), observed.size());
  }

  public static NullPatterns patterns(Window window, int n) {
    return new Patterns(window, n);
  }

  private record Patterns(Window window, int size) implements NullPatterns {
    @Override
    public Points draw(int n, UniformRandomProvider random) {
      return Region.of(window).sampler().pattern(window, n, random);
    }

    @Override
    public NullHypothesis hypothesis() {
      return new StatedHypothesis(
          MODEL.name(), "the points are independent and uniform in the window");
    }

    @Override
    public boolean vouchesForFormulas() {
      return true;
    }
  }
}
