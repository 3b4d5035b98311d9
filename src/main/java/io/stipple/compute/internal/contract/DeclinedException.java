package io.stipple.compute.internal.contract;

/** A back end that works, but cannot do this job as accurately as it was asked. */
public final class DeclinedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public DeclinedException(String message) {
    super(message);
  }
}
