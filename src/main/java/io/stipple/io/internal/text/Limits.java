package io.stipple.io.internal.text;

/** What a file may hold. Each limit lies far above real use; docs/input.md states them. */
public final class Limits {
  public static final int LINE_LENGTH = 4_000_000;
  public static final int COLUMNS = 100_000;
  public static final int NESTING = 100;
  public static final int SHEET_ROWS = 1 << 20;
  public static final int SHEET_COLUMNS = 1 << 14;
  public static final int GROUPS = 1_000_000;
  public static final int POINTS = 2_000_000_000;
  public static final int MASK_PIXELS = 1 << 30;
  public static final int DENSITY_CELLS = 1 << 26;
  public static final int WINDOW_FILE_LENGTH = 100_000_000;

  private Limits() {}
}
