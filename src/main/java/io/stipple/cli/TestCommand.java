package io.stipple.cli;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.GroupResult;
import io.stipple.inference.GroupStudy;
import io.stipple.inference.PValueAdjustment;
import io.stipple.inference.TestBattery;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.Dataset;
import io.stipple.report.internal.GroupReport;
import io.stipple.report.internal.TestReport;
import io.stipple.report.internal.Words;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Test whether the points of a file are random, clustered or regular.",
    footer = "%nExample: stipple test examples/redwood.csv --window 0,1,-1,0")
final class TestCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
  String file = "";

  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = {"--group", "--by"},
      paramLabel = "COLUMN",
      description = "Test each species, gene or other value of this column on its own.")
  @Nullable String group;

  @Option(
      names = {"--adjust", "--adjustment"},
      paramLabel = "NAME",
      description = "For the number of groups: benjamini-hochberg (default), holm or bonferroni.")
  PValueAdjustment adjustment = PValueAdjustment.BENJAMINI_HOCHBERG;

  @Option(
      names = "--min-points",
      paramLabel = "N",
      description = "Skip the groups with fewer points (default: 2).")
  int minimumSize = 2;

  @Mixin MethodOptions methods = new MethodOptions();
  @Mixin CalibrationOptions calibration = new CalibrationOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  TestCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    invocation.allowOnlyIf(group != null, "with --group", "--adjust", "--min-points");
    TestBattery named = TestBattery.of(methods.tests(invocation));
    TestBattery battery = methods.isAll() ? named.whereApplicable() : named;
    GroupStudy study =
        GroupStudy.of(battery).withAdjustment(adjustment).withMinimumSize(minimumSize);
    TestOptions options = calibration.options(invocation);
    input.protect(invocation, file);
    OutputOptions.Destination destination = output.open(invocation);
    try (Engine engine = engineOptions.open(invocation)) {
      Dataset data = input.read(invocation, file, group);
      if (group == null) {
        destination.write(testWhole(battery, data, engine, options));
      } else {
        destination.write(testGroups(study, data, engine, options));
      }
    }
    return 0;
  }

  private TestReport testWhole(
      TestBattery battery, Dataset data, Engine engine, TestOptions options) {
    announceSimulation(battery, data.pattern(), options);
    CombinedResult result = battery.run(data.pattern(), engine, options);
    result
        .skipped()
        .forEach((name, why) -> invocation.noteUnlessShown("skipped " + name + ": " + why));
    invocation.warn(result.warnings());
    return new TestReport(data, result, options);
  }

  /** Simulation is what takes the time, so a run that may be long says where it is needed. */
  private void announceSimulation(TestBattery battery, PointPattern pattern, TestOptions options) {
    if (!methods.isAll() && pattern.size() <= TestBattery.SIMULATION_LIMIT) {
      return;
    }
    StringJoiner simulated = new StringJoiner(", ");
    battery
        .replicatesNeeded(pattern, options)
        .forEach(
            (name, replicates) -> {
              if (replicates > 0) {
                simulated.add(name + " (" + Words.count(replicates, "replicate") + ")");
              }
            });
    if (simulated.length() > 0) {
      invocation.note("Monte Carlo simulation is needed for " + simulated);
    }
  }

  private GroupReport testGroups(
      GroupStudy study, Dataset data, Engine engine, TestOptions options) {
    List<GroupResult> results = study.run(data.groups(), engine, options);
    if (results.stream().allMatch(result -> result.skipped().isPresent())) {
      GroupResult first = results.get(0);
      throw new InvalidInputException(
          "no group in column "
              + group
              + " can be tested. The first of "
              + Words.count(results.size())
              + ", '"
              + first.name()
              + "': "
              + first.skipped().orElseThrow());
    }
    GroupReport report = new GroupReport(data, results, adjustment, options);
    invocation.warn(report.warnings());
    return report;
  }
}
