package io.stipple;

/** The points, the window or an option cannot be used as given. */
public class InvalidInputException extends StippleException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates the exception.
   *
   * @param message what is wrong and, where there is one, the remedy
   */
  public InvalidInputException(String message) {
    super(message, null);
  }

  /**
   * Creates the exception with the failure behind it.
   *
   * @param message what is wrong and, where there is one, the remedy
   * @param cause the failure that showed it
   */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
