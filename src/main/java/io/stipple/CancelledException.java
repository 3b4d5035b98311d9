package io.stipple;

/** The work was stopped by an interrupt or by the engine's cancellation signal. */
public final class CancelledException extends StippleException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception. */
  public CancelledException() {
    super("the computation was cancelled", null);
  }
}
