package io.stipple.report.internal;

import io.stipple.geometry.internal.Numbers;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.Direction;
import io.stipple.inference.PartResult;
import io.stipple.inference.TestResult;
import io.stipple.numeric.internal.Significance;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results in plain words. */
public final class Verdicts {

  private Verdicts() {}

  /** The verdict in a line. */
  public static String headline(CombinedResult result) {
    String p = " (" + Words.pEquals(result.pValue(), result.pValueIsBound()) + ")";
    return result.rejects()
        ? "Not random: the pattern is " + Words.label(result.direction()) + p + "."
        : "No evidence against randomness" + p + ".";
  }

  /** What the verdict means, and does not. */
  public static String meaning(CombinedResult result) {
    String finding =
        !result.rejects()
            ? withinChance(result)
            : result.direction() == Direction.CLUSTERED
                ? "The points gather in clumps, or are denser in some parts of the window than in"
                    + " others, more than chance would explain."
                : "The points are more evenly spaced than chance would leave them.";
    return finding
        + (goesBothWays(result)
            ? " Another scale or method finds the opposite: a pattern can be regular at short"
                + " range and clustered at long range."
            : "")
        + (atSimulationLimit(result)
            ? " The p-value is about as small as this many replicates can show; --nsim adds more."
            : "");
  }

  private static String withinChance(CombinedResult result) {
    return "The points lean towards "
        + Words.label(result.direction())
        + ", but by no more than chance could explain. That does not prove that they are random:"
        + " a weak pattern can go unnoticed, above all among few points.";
  }

  /** Whether a part that points the other way would reject too, after Bonferroni. */
  private static boolean goesBothWays(CombinedResult result) {
    return result.rejects()
        && result.results().stream()
            .anyMatch(
                test ->
                    test.parts().stream()
                        .anyMatch(
                            part ->
                                part.direction() != result.direction()
                                    && Significance.rejects(
                                        part.pValue()
                                            * test.parts().size()
                                            * result.results().size(),
                                        result.alpha())));
  }

  /** Whether the p-value is at, or a step from, the smallest that its simulation can give. */
  static boolean atSimulationLimit(CombinedResult combined) {
    TestResult test =
        Collections.min(combined.results(), Comparator.comparingDouble(TestResult::pValue));
    PartResult part = Collections.min(test.parts(), Comparator.comparingDouble(PartResult::pValue));
    // A two-sided part cannot go below 2 in N + 1.
    return part.replicates() > 0 && part.pValue() * (part.replicates() + 1) < 2.5;
  }

  static String level(double alpha) {
    return Words.percent(alpha) + " (alpha = " + Numbers.text(alpha) + ")";
  }

  /** The nulls of some results in words, each once. */
  static String nullHypothesis(Stream<TestResult> results) {
    return results
        .map(result -> result.nullHypothesis().description())
        .distinct()
        .collect(Collectors.joining("; or "));
  }

  /** Where a part's p-value came from. */
  static String calibration(PartResult part) {
    return part.replicates() > 0
        ? "Monte Carlo, " + Words.count(part.replicates(), "replicate")
        : "analytic, " + part.nullLaw();
  }
}
