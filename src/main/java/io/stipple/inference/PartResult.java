package io.stipple.inference;

import io.stipple.compute.Provenance;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One part of a test: a scale, a kind or a set of radii. Immutable. */
public final class PartResult implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What sets this part apart. */
  private final Map<String, Object> parameters;

  /** The statistic. */
  private final double statistic;

  /** The p-value, and how it was found. */
  private final PValue pValue;

  /** Which way the pattern leans. */
  private final Direction direction;

  /** What computed the statistic. */
  private final Provenance provenance;

  /** Further figures. */
  private final Map<String, Object> details;

  PartResult(
      Map<String, Object> parameters,
      double statistic,
      PValue pValue,
      Direction direction,
      Provenance provenance,
      Map<String, Object> details) {
    this.parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    this.statistic = statistic;
    this.pValue = pValue;
    this.direction = direction;
    this.provenance = provenance;
    this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
  }

  /** {@return what sets this part apart, such as {@code r}: numbers, text and lists of them} */
  public Map<String, Object> parameters() {
    return parameters;
  }

  /** {@return the statistic} */
  public double statistic() {
    return statistic;
  }

  /** {@return the p-value of this part alone, which is never 0} */
  public double pValue() {
    return pValue.value();
  }

  /** {@return whether the statistic is past the range of its formula, so p is an upper bound} */
  public boolean pValueIsBound() {
    return pValue.isBound();
  }

  /** {@return which way the pattern leans} */
  public Direction direction() {
    return direction;
  }

  /** {@return how the p-value was found, never {@link Calibration#AUTO}} */
  public Calibration calibration() {
    return pValue.replicates() > 0 ? Calibration.MONTE_CARLO : Calibration.ANALYTIC;
  }

  /** {@return the null distribution that was used, such as {@code imhof} or {@code simulated}} */
  public String nullLaw() {
    return pValue.law();
  }

  /** {@return the number of Monte Carlo replicates, or 0 for an analytic p-value} */
  public int replicates() {
    return pValue.replicates();
  }

  /** {@return what computed the statistic} */
  public Provenance provenance() {
    return provenance;
  }

  /** {@return further figures, which each test documents: numbers, text and lists of them} */
  public Map<String, Object> details() {
    return details;
  }

  @Override
  public String toString() {
    return parameters
        + ": statistic "
        + statistic
        + ", p "
        + (pValueIsBound() ? "< " : "= ")
        + pValue();
  }
}
