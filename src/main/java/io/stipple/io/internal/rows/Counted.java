package io.stipple.io.internal.rows;

/** What messages count, and what they call a place in the file. */
public enum Counted {
  LINES("row", "line "),
  ROWS("row", "row "),
  FEATURES("feature", "feature ");

  final String noun;
  final String place;

  Counted(String noun, String place) {
    this.noun = noun;
    this.place = place;
  }
}
