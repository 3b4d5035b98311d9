package io.stipple.cli;

import io.stipple.compute.Engine;
import io.stipple.frontend.internal.Invocation;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.SpectrumReport;
import io.stipple.report.internal.figure.Page;
import io.stipple.report.internal.figure.SpectrumFigures;
import io.stipple.summary.Periodogram;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Show a pattern's scale and direction, from its periodogram.",
    footer = {"", "Example: stipple spectrum examples/cells.csv --window 0,1,0,1"})
final class SpectrumCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
  String file = "";

  @Option(
      names = "--max-frequency",
      paramLabel = "P",
      description = "The most cycles across the window on each axis (default: 16).")
  int maxFrequency = Periodogram.DEFAULT_MAX_FREQUENCY;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The level of the null bands (default: 0.05).")
  double alpha = TestOptions.defaults().alpha();

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions hardware = new EngineOptions();

  SpectrumCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    double level = TestOptions.defaults().withAlpha(alpha).alpha();
    input.protect(invocation, file);
    FigureOptions.Destination destination = figures.open(invocation, output);
    try (Engine engine = hardware.open(invocation)) {
      Dataset data = input.read(invocation, file, null);
      Periodogram spectrum = Periodogram.of(data.pattern(), maxFrequency, engine);
      invocation.warn(spectrum.warnings());
      destination.write(
          new SpectrumReport(data, spectrum, level),
          () ->
              new Page(
                  "The periodogram of " + data.name(),
                  "",
                  Stream.concat(
                          Stream.of(PatternFigures.map(data)),
                          SpectrumFigures.all(spectrum, level).stream())
                      .toList()));
    }
    return 0;
  }
}
