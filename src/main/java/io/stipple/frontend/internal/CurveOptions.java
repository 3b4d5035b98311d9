package io.stipple.frontend.internal;

import io.stipple.InvalidInputException;
import io.stipple.summary.Correction;
import io.stipple.summary.SummaryFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a distance function, its edge correction and its radii. */
public final class CurveOptions {
  public enum Function {
    K,
    L,
    G,
    F
  }

  @Option(
      names = "--r",
      paramLabel = "R",
      split = ",",
      description = "The radii, in the units of the coordinates.")
  double @Nullable [] radii;

  @Option(
      names = "--function",
      paramLabel = "NAME",
      split = ",",
      description = "K, L, G or F (default: K for a summary, L for the envelope test).")
  @Nullable List<Function> functions;

  @Option(
      names = "--correction",
      paramLabel = "NAME",
      description =
          "none, border, translation, isotropic or periodic (default: for K and L, isotropic in"
              + " the plane and otherwise translation; for G and F, border).")
  @Nullable Correction correction;

  @Option(names = "--rmax", paramLabel = "R", description = "Use even radii from 0 to this one.")
  @Nullable Double maxRadius;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The number of gaps between even radii (default: 512).")
  @Nullable Integer steps;

  /** The function at the listed radii, or else at even ones. */
  public SummaryFunction atRadii(Function usual, Invocation invocation) {
    invocation.allowOneOf("--r", "--rmax");
    invocation.allowOneOf("--r", "--steps");
    return radii == null ? atEvenRadii(usual) : atEvenRadii(usual).withRadii(radii);
  }

  SummaryFunction atEvenRadii(Function usual) {
    if (functions != null && functions.size() != 1) {
      throw new InvalidInputException("--function takes one of K, L, G and F at a time");
    }
    SummaryFunction function =
        SummaryFunction.named((functions == null ? usual : functions.get(0)).name());
    if (correction != null) {
      function = function.withCorrection(correction);
    }
    if (maxRadius != null) {
      function = function.withMaxRadius(maxRadius);
    }
    return steps == null ? function : function.withSteps(steps);
  }
}
