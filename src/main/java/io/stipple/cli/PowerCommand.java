package io.stipple.cli;

import io.stipple.NotApplicableException;
import io.stipple.compute.Engine;
import io.stipple.frontend.internal.CalibrationOptions;
import io.stipple.frontend.internal.Invocation;
import io.stipple.frontend.internal.MethodOptions;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.PowerResult;
import io.stipple.inference.PowerStudy;
import io.stipple.inference.RandomnessTest;
import io.stipple.inference.TestOptions;
import io.stipple.report.internal.PowerReport;
import io.stipple.report.internal.figure.BarFigures;
import io.stipple.report.internal.figure.Page;
import io.stipple.simulate.PointProcess;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Estimate how often each test would detect the patterns of a model.",
    footer = "%nExample: stipple power thomas --n 50 --sigma 0.1 --method cf,ripley,quadrat")
final class PowerCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = {"--replicates", "--reps"},
      paramLabel = "R",
      description = "How many patterns to draw from the model (default: 1000).")
  int replicates = 1000;

  @Mixin MethodOptions methods = new MethodOptions();
  @Mixin CalibrationOptions calibration = new CalibrationOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  PowerCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    List<RandomnessTest> named = methods.tests(invocation);
    TestOptions options = calibration.options(invocation);
    ModelOptions.Chosen chosen = model.choose(invocation);
    PowerStudy study =
        PowerStudy.of(chosen.process(), chosen.window())
            .withReplicates(replicates)
            .withOptions(options);
    FigureOptions.Destination destination = figures.open(invocation, output);
    Map<String, String> skipped = methods.isAll() ? inapplicable(named, chosen, options) : Map.of();
    skipped.forEach((name, why) -> invocation.noteUnlessShown("skipped " + name + ": " + why));
    List<RandomnessTest> tests =
        named.stream().filter(test -> !skipped.containsKey(test.name())).toList();
    List<PowerResult> results;
    try (Engine engine = engineOptions.open(invocation)) {
      results = study.run(tests, engine);
    }
    results.forEach(result -> invocation.warn(result.warnings()));
    destination.write(
        new PowerReport(
            chosen.process().name(),
            chosen.parameters(),
            chosen.window(),
            options,
            results,
            skipped),
        () ->
            new Page("Power against " + chosen.process(), "", List.of(BarFigures.powers(results))));
    return 0;
  }

  /** By name, why a test cannot take a pattern of the model's usual size. */
  private Map<String, String> inapplicable(
      List<RandomnessTest> tests, ModelOptions.Chosen chosen, TestOptions options) {
    PointPattern typical = PointProcess.uniform(model.n).sample(chosen.window(), options.seed());
    Map<String, String> reasons = new LinkedHashMap<>();
    for (RandomnessTest test : tests) {
      try {
        int unused = test.replicatesNeeded(typical, options);
      } catch (NotApplicableException e) {
        if (reasons.size() == tests.size() - 1) {
          throw e;
        }
        reasons.put(test.name(), String.valueOf(e.getMessage()));
      }
    }
    return reasons;
  }
}
