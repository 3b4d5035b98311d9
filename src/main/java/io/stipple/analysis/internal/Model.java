package io.stipple.analysis.internal;

import java.util.List;

/** The processes that can be asked for by name, each with the parameters that it takes. */
public enum Model {
  UNIFORM,
  POISSON,
  MATERN_CLUSTER("parents", "radius"),
  POISSON_MATERN_CLUSTER("parents", "radius"),
  THOMAS("parents", "sigma"),
  STRAUSS("interaction", "radius"),
  MATERN_INHIBITION("radius"),
  GAUSSIAN("sigma"),
  GRADIENT("exponent"),
  CONTAMINATION,
  CLUSTER("radius"),
  POINT_SOURCE("sigma");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> parameters;

  Model(String... parameters) {
    this.parameters = List.of(parameters);
  }

  public boolean takes(String parameter) {
    return parameters.contains(parameter);
  }
}
