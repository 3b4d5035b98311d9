package io.stipple.cli;

import io.stipple.analysis.internal.Defaults;
import io.stipple.analysis.internal.SummaryAnalysis;
import io.stipple.frontend.internal.CurveOptions;
import io.stipple.frontend.internal.Invocation;
import io.stipple.frontend.internal.NullOptions;
import io.stipple.inference.TestOptions;
import io.stipple.summary.SummaryFunction;
import java.io.IOException;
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

  @Mixin NullOptions nulls = new NullOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  SummaryCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    SummaryFunction function = curveOptions.atRadii(Defaults.SUMMARY_FUNCTION, invocation);
    invocation.warnUnless(nsim != null, "without --nsim", "--alpha", "--resolution");
    invocation.allowOnlyIf(nsim != null, "with --nsim, where it draws the envelope", "--density");
    double pixelSize = input.pixels.size(invocation, input.window, nulls.density);
    input.protect(invocation, file);
    figures.run(
        input
            .of(invocation, file, null, pixelSize)
            .analysedBy(
                new SummaryAnalysis(
                    function,
                    invocation.given("--r") || invocation.given("--steps"),
                    nsim == null
                        ? null
                        : new SummaryAnalysis.Envelope(
                            nsim, seed, alpha, nulls.request(invocation, pixelSize)))),
        invocation,
        output,
        engineOptions);
    return 0;
  }
}
