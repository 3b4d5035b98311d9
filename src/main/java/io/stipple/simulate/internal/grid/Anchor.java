package io.stipple.simulate.internal.grid;

/** The cell that a rounded value stands for. */
public enum Anchor {
  /** The cell around it. */
  NEAREST(-0.5),
  /** The cell above it, as for a pixel's index. */
  DOWN(0),
  /** The cell below it, as for an index that starts at 1. */
  UP(-1),
  /** The cell around it, even where that leaves the window, which was cut from rounded points. */
  WHOLE(-0.5);

  /** Where the cell starts, in steps from the value. */
  final double start;

  Anchor(double start) {
    this.start = start;
  }
}
