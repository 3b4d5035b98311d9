package io.stipple.analysis.internal;

import io.stipple.geometry.Window;
import io.stipple.simulate.PointProcess;
import java.util.Map;

/**
 * A process in its window.
 *
 * @param n the number of points, or their mean
 * @param parameters those that were given or chosen for it, n first
 */
public record ChosenModel(
    PointProcess process, Window window, int n, Map<String, Object> parameters) {}
