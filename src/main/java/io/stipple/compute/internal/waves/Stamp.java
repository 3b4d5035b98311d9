package io.stipple.compute.internal.waves;

/**
 * What each point of a block adds to one sheet of a grid: lines of taps, each times the line's own
 * tap and the sheet's.
 *
 * @param taps along a line, across the lines, and across the sheets; each point's are {@code
 *     stride} apart
 * @param lineStep how far apart the lines are in the grid
 * @param shift how far this sheet is from a point's first
 */
public record Stamp(double[][] taps, int stride, int lines, int lineStep, int sheet, int shift) {}
