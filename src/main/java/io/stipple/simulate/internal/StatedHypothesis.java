package io.stipple.simulate.internal;

import io.stipple.simulate.NullHypothesis;

/** The library's {@link NullHypothesis}. */
public record StatedHypothesis(String name, String description) implements NullHypothesis {}
