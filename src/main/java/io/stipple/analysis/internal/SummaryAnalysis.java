package io.stipple.analysis.internal;

import io.stipple.compute.Engine;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.SummaryReport;
import io.stipple.report.internal.figure.CurveFigure;
import io.stipple.report.internal.figure.Page;
import io.stipple.summary.GlobalEnvelope;
import io.stipple.summary.SummaryCurve;
import io.stipple.summary.SummaryFunction;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a summary function.
 *
 * @param radiiChosen whether the user said which radii, and so wants to see them all
 * @param envelope its simulation, if one is wanted
 */
public record SummaryAnalysis(
    SummaryFunction function, boolean radiiChosen, @Nullable Envelope envelope)
    implements DataAnalysis {
  /** The settings of a global envelope. */
  public record Envelope(int replicates, long seed, double alpha, NullRequest nulls) {}

  @Override
  public Findings run(Dataset read, Engine engine, Commentary commentary) {
    GlobalEnvelope band =
        envelope == null
            ? null
            : function.envelope(
                read.pattern(),
                engine,
                envelope.replicates(),
                envelope.seed(),
                envelope.alpha(),
                envelope.nulls().model(read.maps()));
    Dataset data =
        envelope == null || band == null
            ? read
            : envelope.nulls().noted(read, Stream.of(band.nullHypothesis()), commentary);
    SummaryCurve curve = band == null ? function.estimate(data.pattern(), engine) : band.curve();
    commentary.warn(band == null ? curve.warnings() : band.warnings());
    return new Findings(
        new SummaryReport(data, curve, band, envelope == null ? 0 : envelope.seed(), !radiiChosen),
        () ->
            new Page(
                band == null
                    ? "The " + curve.function() + " function of " + data.name()
                    : SummaryReport.verdict(band),
                "",
                List.of(PatternFigures.map(data), CurveFigure.of(curve, band, data.unit()))));
  }
}
