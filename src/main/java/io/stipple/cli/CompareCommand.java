package io.stipple.cli;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.frontend.internal.Invocation;
import io.stipple.inference.ComparisonResult;
import io.stipple.inference.SpectralComparison;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.ComparisonReport;
import io.stipple.report.internal.figure.Page;
import io.stipple.report.internal.figure.SpectrumFigures;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Test whether two patterns have the same spectrum.",
    footer = {
      "",
      "Example: stipple compare examples/japanesepines.csv examples/cells.csv --window 0,1,0,1"
    })
final class CompareCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "A", description = InputOptions.FILE_HELP)
  String fileA = "";

  @Parameters(index = "1", paramLabel = "B", description = "The points to compare them with.")
  String fileB = "";

  @Option(
      names = {"--normalise", "--normalize"},
      description = "Divide each periodogram by its intensity, to compare arrangement alone.")
  boolean normalise;

  @Option(
      names = "--rescale",
      description = "Map both windows to the unit square, so that their sizes may differ.")
  boolean rescale;

  @Option(
      names = "--max-frequency",
      paramLabel = "P",
      description = "The most cycles across the window on each axis (default: 8).")
  int maxFrequency = SpectralComparison.defaults().maxFrequency();

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "count: the ratio of periodograms to count above (default: 1).")
  double threshold = SpectralComparison.defaults().threshold();

  @Option(
      names = "--prior-mean",
      paramLabel = "M",
      description = "bayes: the prior mean of the log ratio of the spectra (default: 0).")
  double priorMean = SpectralComparison.defaults().priorMean();

  @Option(
      names = "--prior-variance",
      paramLabel = "V",
      description = "bayes: its prior variance (default: 2).")
  double priorVariance = SpectralComparison.defaults().priorVariance();

  @Option(names = "--alpha", paramLabel = "A", description = "The level (default: 0.05).")
  double alpha = TestOptions.defaults().alpha();

  @Option(
      names = "--window-b",
      paramLabel = "WINDOW",
      description = "B's own window (default: --window applies to both).")
  @Nullable String windowB;

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions hardware = new EngineOptions();

  CompareCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    double level = TestOptions.defaults().withAlpha(alpha).alpha();
    SpectralComparison comparison =
        SpectralComparison.defaults()
            .withMaxFrequency(maxFrequency)
            .withThreshold(threshold)
            .withPrior(priorMean, priorVariance)
            .withNormalising(normalise)
            .withRescaling(rescale);
    if (fileA.equals("-") && fileB.equals("-")) {
      throw new InvalidInputException("only one of the two patterns can be on standard input");
    }
    input.protect(invocation, fileA, fileB, windowB);
    FigureOptions.Destination destination = figures.open(invocation, output);
    try (Engine engine = hardware.open(invocation)) {
      List<Dataset> pair = input.readPair(invocation, fileA, fileB, windowB);
      Dataset a = pair.get(0);
      Dataset b = pair.get(1);
      ComparisonResult result = comparison.run(a.pattern(), b.pattern(), engine);
      invocation.warn(result.warnings());
      ComparisonReport report = new ComparisonReport(a, b, result, level);
      destination.write(
          report,
          () ->
              new Page(
                  report.headline(),
                  report.meaning(),
                  List.of(
                      PatternFigures.map("A: ", a),
                      PatternFigures.map("B: ", b),
                      SpectrumFigures.quantiles(result))));
    }
    return 0;
  }
}
