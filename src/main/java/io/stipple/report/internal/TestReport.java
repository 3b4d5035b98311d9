package io.stipple.report.internal;

import io.stipple.compute.Provenance;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.PartResult;
import io.stipple.inference.TestOptions;
import io.stipple.inference.TestResult;
import io.stipple.io.internal.placement.Dataset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The tests of one pattern. */
public record TestReport(Dataset data, CombinedResult combined, TestOptions options)
    implements Report {

  @Override
  public void text(Text out) throws IOException {
    out.line("Test of complete spatial randomness").blank();
    Inputs.text(data, out);
    out.field("Null", Verdicts.nullHypothesis(combined.results().stream()))
        .field("Level", Verdicts.level(options.alpha()));
    for (TestResult result : combined.results()) {
      new MethodText(result).write(out.blank());
    }
    skipped(combined.skipped(), out);
    if (combined.results().size() > 1) {
      overview(out.blank());
    }
    out.blank();
    computedBy(parts(combined).toList(), options, out);
    out.blank().field("Verdict", Verdicts.headline(combined));
    String effect = Verdicts.effect(combined, data.unit());
    if (!effect.isEmpty()) {
      out.field("Effect", effect);
    }
    out.field("Meaning", Verdicts.meaning(combined));
  }

  static void skipped(Map<String, String> reasons, Text out) throws IOException {
    if (!reasons.isEmpty()) {
      out.blank().line("Skipped");
      for (Map.Entry<String, String> skip : reasons.entrySet()) {
        out.wrapped("  " + skip.getKey() + ": ", Flags.worded(skip.getValue()));
      }
    }
  }

  static Stream<PartResult> parts(CombinedResult combined) {
    return combined.results().stream().flatMap(result -> result.parts().stream());
  }

  static void computedBy(List<PartResult> parts, TestOptions options, Text out) throws IOException {
    List<Provenance> sources = parts.stream().map(PartResult::provenance).toList();
    boolean simulated = parts.stream().anyMatch(part -> part.replicates() > 0);
    out.field(
        "Computed by", Words.computedBy(sources) + (simulated ? "; seed " + options.seed() : ""));
  }

  private void overview(Text out) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("method", "p-value", "on its own"));
    for (TestResult result : combined.results()) {
      rows.add(
          List.of(
              result.method(),
              Words.pValue(result.pValue(), result.pValueIsBound()),
              result.rejects() ? Words.label(result.direction()) : "no evidence"));
    }
    out.line("All methods").table(rows);
    out.line(
        "  Bonferroni over "
            + combined.results().size()
            + " methods: "
            + Words.pEquals(combined.pValue(), combined.pValueIsBound()));
  }

  @Override
  public void json(Json out) throws IOException {
    Inputs.json(data, combined.results().stream().map(TestResult::nullHypothesis), out);
    out.field("null", options.nullModel().name())
        .field("alpha", options.alpha())
        .field("seed", options.seed())
        .field("rejected", combined.rejects());
    ResultJson.combined(combined, out);
  }

  @Override
  public void csv(Csv out) throws IOException {
    out.row(
        "method",
        "parameters",
        "statistic",
        "pValue",
        "pValueIsBound",
        "direction",
        "calibration",
        "replicates",
        "backend",
        "algorithm",
        "methodPValue",
        "overallPValue",
        "z");
    for (TestResult result : combined.results()) {
      for (PartResult part : result.parts()) {
        out.row(
            result.method(),
            cell(part.parameters()),
            part.statistic(),
            part.pValue(),
            part.pValueIsBound(),
            part.direction(),
            part.calibration(),
            part.replicates(),
            part.provenance().backend(),
            part.provenance().algorithm(),
            result.pValue(),
            combined.pValue(),
            part.z().orElse(Double.NaN));
      }
    }
  }

  /** Named values in one cell, with every digit and no commas. */
  static String cell(Map<String, ?> parameters) {
    StringJoiner joined = new StringJoiner(";");
    parameters.forEach((name, value) -> joined.add(name + "=" + value));
    return joined.toString().replace(", ", " ");
  }
}
