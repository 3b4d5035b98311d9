package io.stipple.simulate.internal;

import io.stipple.simulate.NullHypothesis;
import java.util.List;

/** The library's {@link NullHypothesis}. */
public record StatedHypothesis(String name, String description, List<Double> resolution)
    implements NullHypothesis {}
