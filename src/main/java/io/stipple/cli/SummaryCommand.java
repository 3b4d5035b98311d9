package io.stipple.cli;

import io.stipple.compute.Engine;
import io.stipple.frontend.internal.CurveOptions;
import io.stipple.frontend.internal.Invocation;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.SummaryReport;
import io.stipple.report.internal.figure.CurveFigure;
import io.stipple.report.internal.figure.Page;
import io.stipple.summary.GlobalEnvelope;
import io.stipple.summary.SummaryCurve;
import io.stipple.summary.SummaryFunction;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Estimate K, L, G or F, to see at what distances the points depart from random.",
    footer =
        "%nExample: stipple summary examples/redwood.csv --window 0,1,-1,0 --function L --nsim 999")
final class SummaryCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
  String file = "";

  @Mixin InputOptions input = new InputOptions();
  @Mixin CurveOptions curveOptions = new CurveOptions();

  @Option(
      names = "--nsim",
      paramLabel = "N",
      description = "Add a global envelope and its p-value, from this many random patterns.")
  @Nullable Integer nsim;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes those patterns (default: 1).")
  long seed = TestOptions.defaults().seed();

  @Option(names = "--alpha", paramLabel = "A", description = "The level (default: 0.05).")
  double alpha = TestOptions.defaults().alpha();

  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  SummaryCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    SummaryFunction function = curveOptions.atRadii(CurveOptions.Function.K, invocation);
    invocation.warnUnless(nsim != null, "without --nsim", "--alpha");
    input.protect(invocation, file);
    FigureOptions.Destination destination = figures.open(invocation, output);
    try (Engine engine = engineOptions.open(invocation)) {
      Dataset data = input.read(invocation, file, null);
      GlobalEnvelope envelope =
          nsim == null ? null : function.envelope(data.pattern(), engine, nsim, seed, alpha);
      SummaryCurve curve =
          envelope == null ? function.estimate(data.pattern(), engine) : envelope.curve();
      invocation.warn(envelope == null ? curve.warnings() : envelope.warnings());
      boolean radiiChosen = invocation.given("--r") || invocation.given("--steps");
      destination.write(
          new SummaryReport(data, curve, envelope, seed, !radiiChosen),
          () ->
              new Page(
                  envelope == null
                      ? "The " + curve.function() + " function of " + data.name()
                      : SummaryReport.verdict(envelope),
                  "",
                  List.of(PatternFigures.map(data), CurveFigure.of(curve, envelope, data.unit()))));
    }
    return 0;
  }
}
