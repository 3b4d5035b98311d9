package io.stipple.validation.internal;

import org.jspecify.annotations.Nullable;

/**
 * One published figure beside ours.
 *
 * @param published NaN if it cannot be read
 * @param ours null if the cell was skipped
 * @param cause why it differs or was skipped, or null if it agrees
 */
public record Cell(
    String row, String column, double published, @Nullable Estimate ours, @Nullable String cause) {
  /** The most combined standard errors by which two figures agree. */
  static final double TOLERANCE = 3;

  public Verdict verdict() {
    if (ours == null) {
      return Verdict.SKIPPED;
    }
    return Math.abs(ours.z()) <= TOLERANCE ? Verdict.AGREES : Verdict.DIFFERS;
  }
}
