package io.stipple;

/** The input is valid, but this method is not defined for its window, dimension or points. */
public final class NotApplicableException extends InvalidInputException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message what the method needs
   */
  public NotApplicableException(String message) {
    super(message);
  }
}
