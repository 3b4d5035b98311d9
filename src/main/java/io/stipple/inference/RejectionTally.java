package io.stipple.inference;

import io.stipple.NotApplicableException;
import io.stipple.compute.Provenance;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One test's running counts in a power study. */
final class RejectionTally {
  /** Each size of pattern may word its own warning, and a few say enough. */
  private static final int MAX_WARNINGS = 5;

  private final String method;
  private final double alpha;

  /** Half the width of the band of p-values that shows how fast the power grows with the level. */
  private final double band;

  private final Set<String> warnings = new LinkedHashSet<>();
  private int rejected;
  private int untested;
  private int nearLevel;
  private long nullReplicates;
  private double nullVariance;
  private @Nullable Provenance provenance;
  private @Nullable NotApplicableException refusal;

  RejectionTally(String method, double alpha) {
    this.method = method;
    this.alpha = alpha;
    band = Math.min(alpha, 1 - alpha) / 2;
  }

  void add(TestResult result) {
    rejected += result.rejects() ? 1 : 0;
    nearLevel += Math.abs(result.pValue() - alpha) < band ? 1 : 0;
    if (provenance == null) {
      provenance = result.parts().get(0).provenance();
    }
    if (warnings.size() < MAX_WARNINGS) {
      warnings.addAll(result.warnings());
    }
  }

  void refuse(int patterns, NotApplicableException why) {
    untested += patterns;
    if (refusal == null) {
      refusal = why;
    }
  }

  /**
   * Ends a run of patterns that shared one null sample. That sample sets the true level with
   * variance α(1 − α)/N, and the number of rejections follows the level with the observed slope.
   */
  void endNullSample(int size) {
    if (size > 0) {
      double slope = nearLevel / (2 * band);
      nullVariance += slope * slope * alpha * (1 - alpha) / size;
      nullReplicates += size;
    }
    nearLevel = 0;
  }

  PowerResult result(int replicates) {
    List<String> notes = new ArrayList<>(warnings);
    if (refusal != null) {
      if (untested == replicates) {
        throw refusal;
      }
      notes.add(
          method
              + " could not test "
              + untested
              + " of "
              + replicates
              + " patterns, which count as not rejected: "
              + refusal.getMessage());
    }
    double power = (double) rejected / replicates;
    double variance = replicates * power * (1 - power) + nullVariance;
    return new PowerResult(
        method,
        power,
        Math.sqrt(variance) / replicates,
        replicates,
        nullReplicates,
        untested,
        Objects.requireNonNull(provenance),
        notes);
  }
}
