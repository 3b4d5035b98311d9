package io.stipple;

import org.jspecify.annotations.Nullable;

/** The base of every exception that stipple throws on purpose. The message names the cause. */
public abstract class StippleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StippleException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
