package io.stipple.analysis.internal;

import io.stipple.report.internal.Report;
import io.stipple.report.internal.figure.Page;
import java.util.function.Supplier;

/**
 * What an {@link Analysis} found.
 *
 * @param drawing makes the pictures, which may need a simulation of their own
 */
public record Findings(Report report, Supplier<Page> drawing) {}
