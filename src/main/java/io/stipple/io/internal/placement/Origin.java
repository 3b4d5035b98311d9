package io.stipple.io.internal.placement;

import io.stipple.geometry.internal.Points;
import io.stipple.io.internal.rows.PointLabels;
import io.stipple.io.internal.window.WindowSpec;
import java.util.function.IntFunction;

/**
 * What the file said of a pattern, so that advice can point to it.
 *
 * @param window as it was given
 * @param rows the points in the file's order, with any duplicates that were then dropped
 * @param places where each of those stands in the file, such as "line 7"
 * @param labels of each of those
 */
public record Origin(
    WindowSpec window, Points rows, IntFunction<String> places, PointLabels labels) {}
