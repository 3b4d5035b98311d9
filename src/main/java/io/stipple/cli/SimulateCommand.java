package io.stipple.cli;

import io.stipple.compute.Engine;
import io.stipple.frontend.internal.Invocation;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.TestOptions;
import io.stipple.report.internal.Format;
import io.stipple.report.internal.PointsReport;
import io.stipple.report.internal.figure.MapFigure;
import io.stipple.report.internal.figure.Page;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Simulate a point pattern from a model, as CSV.",
    footer = "%nExample: stipple simulate thomas --n 200 --parents 20 --sigma 0.02")
final class SimulateCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the pattern (default: 1).")
  long seed = TestOptions.defaults().seed();

  @Mixin OutputOptions output = new OutputOptions(Format.CSV);
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  SimulateCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    ModelOptions.Chosen chosen = model.choose(invocation);
    FigureOptions.Destination destination = figures.open(invocation, output);
    PointPattern pattern;
    try (Engine engine = engineOptions.open(invocation)) {
      pattern = chosen.process().sample(chosen.window(), seed, engine);
    }
    // On standard output, a bar would be drawn among the rows.
    destination.write(
        new PointsReport(
            chosen.process().name(),
            seed,
            pattern,
            output.isFile() ? invocation.progress() : (task, fraction) -> {}),
        () ->
            new Page(
                "A pattern from " + chosen.process(),
                "",
                List.of(MapFigure.of(chosen.process().name(), pattern, List.of("x", "y")))));
    return 0;
  }
}
