package io.stipple.io.internal.rows;

/** A column of labels, and the option that named it. */
public record LabelColumn(String option, String name) {
  /** The label of a row that has none. */
  public static final String BLANK = "(blank)";
}
