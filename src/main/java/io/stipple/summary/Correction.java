package io.stipple.summary;

import io.stipple.InvalidInputException;
import java.util.Locale;

/** How a summary function makes up for the neighbours that lie unseen outside the window. */
public enum Correction {
  /** No correction, so the estimate is too low near the edge. Any window and radius. */
  NONE,
  /** At radius r, uses only the places at least r from the boundary. Any window and radius. */
  BORDER,
  /** Weights a pair by how seldom its offset fits the window. For functions of pairs, in a box. */
  TRANSLATION,
  /**
   * Weights a pair by the share of its circle that is in the window. For functions of pairs, in the
   * plane.
   */
  ISOTROPIC,
  /** Joins opposite sides, and measures distance on the torus. For a box. */
  PERIODIC;

  /**
   * {@return the correction with this label}
   *
   * @param label such as {@code isotropic}, in any letter case
   * @throws InvalidInputException if there is none
   */
  public static Correction named(String label) {
    for (Correction correction : values()) {
      if (correction.label().equalsIgnoreCase(label)) {
        return correction;
      }
    }
    throw new InvalidInputException(
        "unknown correction '" + label + "': use none, border, translation, isotropic or periodic");
  }

  /** {@return the name in lower case, as {@code --correction} takes it} */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
