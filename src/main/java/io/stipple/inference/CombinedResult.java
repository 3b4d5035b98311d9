package io.stipple.inference;

import io.stipple.numeric.internal.Significance;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a {@link TestBattery} found in one pattern. Immutable. */
public final class CombinedResult implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The tests that ran. */
  private final List<TestResult> results;

  /** The reason for each test that did not. */
  private final Map<String, String> skipped;

  /** The level. */
  private final double alpha;

  /** What the reader should know about the combination itself. */
  private final List<String> ownWarnings;

  CombinedResult(
      List<TestResult> results, Map<String, String> skipped, double alpha, List<String> warnings) {
    this.results = List.copyOf(results);
    this.skipped = Collections.unmodifiableMap(new LinkedHashMap<>(skipped));
    this.alpha = alpha;
    this.ownWarnings = List.copyOf(warnings);
  }

  /** {@return one result for each test that ran, at least one, in the battery's order} */
  public List<TestResult> results() {
    return results;
  }

  /** {@return by name, why each test that did not run was left out} */
  public Map<String, String> skipped() {
    return skipped;
  }

  /**
   * {@return the Bonferroni p-value: the smallest among the tests, times their number, at most 1}
   */
  public double pValue() {
    return Math.min(1, results.size() * strongest().pValue());
  }

  /** {@return whether {@link #pValue()} is only an upper bound} */
  public boolean pValueIsBound() {
    return strongest().pValueIsBound();
  }

  /** {@return the level} */
  public double alpha() {
    return alpha;
  }

  /** {@return whether randomness is rejected: the p-value is at most the level} */
  public boolean rejects() {
    return Significance.rejects(pValue(), alpha);
  }

  /** {@return the direction of the test with the smallest p-value} */
  public Direction direction() {
    return strongest().direction();
  }

  /** {@return the warnings of the tests and of their combination, each once} */
  public List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    results.forEach(result -> warnings.addAll(result.warnings()));
    warnings.addAll(ownWarnings);
    return List.copyOf(warnings);
  }

  private TestResult strongest() {
    return Collections.min(results, Comparator.comparingDouble(TestResult::pValue));
  }

  @Override
  public String toString() {
    return "p " + (pValueIsBound() ? "< " : "= ") + pValue() + ", " + results;
  }
}
