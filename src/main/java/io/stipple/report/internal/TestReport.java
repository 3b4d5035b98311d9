package io.stipple.report.internal;

import io.stipple.compute.Provenance;
import io.stipple.inference.CombinedResult;
import io.stipple.inference.PartResult;
import io.stipple.inference.TestOptions;
import io.stipple.inference.TestResult;
import io.stipple.io.internal.Dataset;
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
    out.field("Null", Verdicts.NULL_HYPOTHESIS).field("Level", Verdicts.level(options.alpha()));
    for (TestResult result : combined.results()) {
      method(result, out.blank());
    }
    skipped(combined.skipped(), out);
    out.blank();
    int methods = combined.results().size();
    if (methods > 1) {
      String p = Words.pEquals(combined.pValue(), combined.pValueIsBound());
      out.field("Combined", "Bonferroni over " + methods + " methods: " + p);
    }
    computedBy(parts(combined).toList(), options, out);
    out.blank().field("Verdict", Verdicts.headline(combined));
    out.field("Meaning", Verdicts.meaning(combined));
  }

  static void skipped(Map<String, String> reasons, Text out) throws IOException {
    if (!reasons.isEmpty()) {
      out.blank().line("Skipped");
      for (Map.Entry<String, String> skip : reasons.entrySet()) {
        out.wrapped("  " + skip.getKey() + ": ", skip.getValue());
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

  private static void method(TestResult result, Text out) throws IOException {
    boolean byScale = result.method().equals("cf");
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            byScale ? "scale" : "part",
            byScale ? "Delta_r" : "statistic",
            "p-value",
            "leans",
            "calibration"));
    for (PartResult part : result.parts()) {
      rows.add(
          List.of(
              part.parameters().isEmpty() ? "-" : Words.settings(part.parameters()),
              Words.number(part.statistic()),
              Words.pValue(part.pValue(), part.pValueIsBound()),
              Words.label(part.direction()),
              Verdicts.calibration(part)));
    }
    out.line(Verdicts.title(result.method())).table(rows);
    int count = result.parts().size();
    if (count > 1) {
      out.line(
          "  Bonferroni over "
              + Words.count(count, byScale ? "scale" : "part")
              + ": "
              + Words.pEquals(result.pValue(), result.pValueIsBound()));
    } else if (!byScale && !result.parts().get(0).details().isEmpty()) {
      out.wrapped("  Details: ", Words.settings(result.parts().get(0).details()));
    }
  }

  @Override
  public void json(Json out) throws IOException {
    Inputs.json(data, out);
    out.field("alpha", options.alpha())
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
        "overallPValue");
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
            combined.pValue());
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
