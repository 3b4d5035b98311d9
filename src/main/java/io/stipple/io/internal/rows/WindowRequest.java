package io.stipple.io.internal.rows;

import org.jspecify.annotations.Nullable;

/**
 * The options that say where points were searched for.
 *
 * @param text {@code --window}; null means {@code bbox}
 * @param pixelSize {@code --pixel-size}, for a window that is a mask
 */
public record WindowRequest(@Nullable String text, double pixelSize) {
  public static WindowRequest of(@Nullable String text) {
    return new WindowRequest(text, 1);
  }

  /** The same options, for another {@code --window}. */
  public WindowRequest withText(String other) {
    return new WindowRequest(other, pixelSize);
  }
}
