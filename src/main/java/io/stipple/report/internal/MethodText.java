package io.stipple.report.internal;

import io.stipple.inference.PartResult;
import io.stipple.inference.TestDescription;
import io.stipple.inference.TestResult;
import io.stipple.numeric.internal.Significance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One method's section of a text report. What all its parts share is said once, not each row. */
final class MethodText {
  private final TestResult result;
  private final List<PartResult> parts;

  private final TestDescription description;
  private final boolean oneCalibration;
  private final Map<String, Object> shared = new LinkedHashMap<>();
  private final List<String> varying = new ArrayList<>();

  MethodText(TestResult result) {
    this.result = result;

    parts = result.parts();
    description = result.description();
    oneCalibration = parts.stream().map(Verdicts::calibration).distinct().count() == 1;
    parts.stream()
        .flatMap(part -> part.parameters().keySet().stream())
        .distinct()
        .forEach(this::sort);
  }

  private void sort(String parameter) {
    Object first = parts.get(0).parameters().get(parameter);
    if (first != null
        && description.partNoun().isEmpty()
        && parts.stream()
            .allMatch(part -> Objects.equals(part.parameters().get(parameter), first))) {
      shared.put(parameter, first);
    } else {
      varying.add(parameter);
    }
  }

  void write(Text out) throws IOException {
    out.line(description.toString()).wrapped("  ", description.purpose());
    if (!shared.isEmpty()) {
      out.wrapped("  Settings: ", Words.settings(shared));
    }
    List<List<String>> rows = new ArrayList<>(List.of(heading()));
    parts.forEach(part -> rows.add(row(part)));
    out.table(rows);
    if (parts.size() > 1) {
      out.line(
          "  Bonferroni over "
              + Words.count(parts.size(), description.partNoun().orElse("part"))
              + ": "
              + Words.pEquals(result.pValue(), result.pValueIsBound()));
    } else {
      Map<String, Object> details = new LinkedHashMap<>(parts.get(0).details());
      details.values().removeIf(value -> value instanceof Collection<?> list && list.isEmpty());
      if (!details.isEmpty()) {
        out.wrapped("  Details: ", Words.settings(details));
      }
    }
    if (oneCalibration) {
      out.line("  Calibration: " + Verdicts.calibration(parts.get(0)));
    }
  }

  private List<String> heading() {
    List<String> cells = new ArrayList<>();
    varying.forEach(
        name -> cells.add(description.partNoun().map(noun -> noun + " " + name).orElse(name)));
    cells.addAll(List.of(description.statistic(), "p-value", "suggests"));
    if (!oneCalibration) {
      cells.add("calibration");
    }
    return cells;
  }

  private List<String> row(PartResult part) {
    List<String> cells = new ArrayList<>();
    varying.forEach(name -> cells.add(Words.value(part.parameters().getOrDefault(name, "-"))));
    cells.add(Words.number(part.statistic()));
    cells.add(Words.pValue(part.pValue(), part.pValueIsBound()));
    cells.add(
        Significance.rejects(part.pValue(), result.alpha()) ? Words.label(part.direction()) : "-");
    if (!oneCalibration) {
      cells.add(Verdicts.calibration(part));
    }
    return cells;
  }
}
