package io.stipple;

/** A back end that was asked for by name is unavailable, or failed while running. */
public final class BackendException extends StippleException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message what failed and, where there is one, the remedy
   */
  public BackendException(String message) {
    super(message, null);
  }

  /**
   * Creates the exception with the failure behind it.
   *
   * @param message what failed and, where there is one, the remedy
   * @param cause the driver's or the JVM's own error
   */
  public BackendException(String message, Throwable cause) {
    super(message, cause);
  }
}
