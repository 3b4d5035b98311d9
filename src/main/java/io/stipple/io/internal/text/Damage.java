package io.stipple.io.internal.text;

import io.stipple.InvalidInputException;
import io.stipple.StippleException;

/** Puts into plain words whatever a library throws at a damaged file in a binary format. */
public final class Damage {
  private Damage() {}

  /** Returns stipple's own failure if there is one among the causes. */
  public static StippleException explain(String format, Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof StippleException ours) {
        return ours;
      }
    }
    if (failure instanceof OutOfMemoryError) {
      // A damaged count makes a decoder ask for a huge array, which looks the same from here.
      return new InvalidInputException(
          "the "
              + format
              + " needs more memory than Java's limit of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Unless it is damaged, raise that with -Xmx in JAVA_OPTS",
          failure);
    }
    return new InvalidInputException(
        "the "
            + format
            + " is damaged or cut short, or uses a feature that cannot be read. Save the table again, or as CSV",
        failure);
  }
}
