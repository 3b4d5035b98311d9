package io.stipple.cli;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.frontend.internal.CalibrationOptions;
import io.stipple.frontend.internal.GroupOptions;
import io.stipple.frontend.internal.Invocation;
import io.stipple.frontend.internal.MethodOptions;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.GroupResult;
import io.stipple.inference.GroupStudy;
import io.stipple.inference.TestBattery;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.GroupReport;
import io.stipple.report.internal.TestReport;
import io.stipple.report.internal.Verdicts;
import io.stipple.report.internal.Words;
import io.stipple.report.internal.figure.BarFigures;
import io.stipple.report.internal.figure.Figure;
import io.stipple.report.internal.figure.MapFigure;
import io.stipple.report.internal.figure.Page;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Test whether the points of a file are random, clustered or regular.",
    footer = "%nExample: stipple test examples/redwood.csv --window 0,1,-1,0")
final class TestCommand implements Callable<Integer> {
  private static final int GROUPS_DRAWN = 4;

  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
  String file = "";

  @Mixin InputOptions input = new InputOptions();

  @Mixin GroupOptions groups = new GroupOptions();

  @Mixin MethodOptions methods = new MethodOptions();
  @Mixin CalibrationOptions calibration = new CalibrationOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin FigureOptions figures = new FigureOptions();
  @Mixin EngineOptions engineOptions = new EngineOptions();

  TestCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws IOException {
    TestBattery battery = methods.battery(invocation);
    GroupStudy study = groups.study(battery, invocation);
    TestOptions options = calibration.options(invocation);
    input.protect(invocation, file);
    FigureOptions.Destination destination = figures.open(invocation, output);
    try (Engine engine = engineOptions.open(invocation)) {
      Dataset data = input.read(invocation, file, groups.column);
      if (groups.column == null) {
        TestReport report = testWhole(battery, data, engine, options);
        destination.write(
            report,
            () ->
                new Page(
                    Verdicts.headline(report.combined()),
                    Verdicts.meaning(report.combined()),
                    PatternFigures.of(data, engine, options, invocation)));
      } else {
        GroupReport report = testGroups(study, data, engine, options);
        destination.write(report, () -> new Page(report.verdict(), "", groupFigures(report)));
      }
    }
    return 0;
  }

  /** All the points, the p-values, and the groups with the strongest evidence. */
  private static List<Figure> groupFigures(GroupReport report) {
    Dataset data = report.data();
    Stream<Figure> strongest =
        report
            .strongestFirst()
            .limit(GROUPS_DRAWN)
            .map(group -> MapFigure.of(group.name(), report.points(group), data.axisLabels()));
    return Stream.concat(
            Stream.of(PatternFigures.map(data), BarFigures.pValues(report.groups())), strongest)
        .toList();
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
              + groups.column
              + " can be tested. The first of "
              + Words.count(results.size())
              + ", '"
              + first.name()
              + "': "
              + first.skipped().orElseThrow());
    }
    GroupReport report = new GroupReport(data, results, groups.adjustment, options);
    invocation.warn(report.warnings());
    return report;
  }
}
