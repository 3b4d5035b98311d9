package io.stipple.internal;

import io.stipple.CancelledException;

/** Cancellation for set-up work that has no job to ask. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancelledException();
    }
  }
}
