package io.stipple.analysis.internal;

import io.stipple.compute.Engine;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.TestBattery;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.TestReport;
import io.stipple.report.internal.Verdicts;
import io.stipple.report.internal.Words;
import io.stipple.report.internal.figure.Page;
import java.util.StringJoiner;

/** Tests all the points of a file as one pattern. */
public record TestAnalysis(Input input, TestChoice choice, TestOptions options)
    implements Analysis {
  @Override
  public Findings run(Engine engine, Commentary commentary) {
    Dataset data = input.read(commentary);
    announceSimulation(data.pattern(), commentary);
    CombinedResult result = choice.battery().run(data.pattern(), engine, options);
    result
        .skipped()
        .forEach((name, why) -> commentary.noteUnlessShown("skipped " + name + ": " + why));
    commentary.warn(result.warnings());
    return new Findings(
        new TestReport(data, result, options),
        () ->
            new Page(
                Verdicts.headline(result),
                Verdicts.meaning(result),
                PatternFigures.of(data, engine, options, commentary)));
  }

  /** Simulation is what takes the time, so a run that may be long says where it is needed. */
  private void announceSimulation(PointPattern pattern, Commentary commentary) {
    if (!choice.whereApplicable() && pattern.size() <= TestBattery.SIMULATION_LIMIT) {
      return;
    }
    StringJoiner simulated = new StringJoiner(", ");
    choice
        .battery()
        .replicatesNeeded(pattern, options)
        .forEach(
            (name, replicates) -> {
              if (replicates > 0) {
                simulated.add(name + " (" + Words.count(replicates, "replicate") + ")");
              }
            });
    if (simulated.length() > 0) {
      commentary.note("Monte Carlo simulation is needed for " + simulated);
    }
  }
}
