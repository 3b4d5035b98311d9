package io.stipple.report.internal;

import io.stipple.inference.PartResult;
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

  private final boolean byScale;
  private final boolean oneCalibration;
  private final Map<String, Object> shared = new LinkedHashMap<>();
  private final List<String> varying = new ArrayList<>();

  MethodText(TestResult result) {
    this.result = result;

    parts = result.parts();
    byScale = result.method().equals("cf");
    oneCalibration = parts.stream().map(Verdicts::calibration).distinct().count() == 1;
    parts.stream()
        .flatMap(part -> part.parameters().keySet().stream())
        .distinct()
        .forEach(this::sort);
  }

  private void sort(String parameter) {
    Object first = parts.get(0).parameters().get(parameter);
    if (first != null
        && !byScale
        && parts.stream()
            .allMatch(part -> Objects.equals(part.parameters().get(parameter), first))) {
      shared.put(parameter, first);
    } else {
      varying.add(parameter);
    }
  }

  void write(Text out) throws IOException {
    out.line(Verdicts.title(result.method())).wrapped("  ", purpose());
    if (!shared.isEmpty()) {
      out.wrapped("  Settings: ", Words.settings(shared));
    }
    List<List<String>> rows = new ArrayList<>(List.of(heading()));
    parts.forEach(part -> rows.add(row(part)));
    out.table(rows);
    if (parts.size() > 1) {
      out.line(
          "  Bonferroni over "
              + Words.count(parts.size(), byScale ? "scale" : "part")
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
    List<String> cells = new ArrayList<>(byScale ? List.of("scale r") : varying);
    cells.addAll(List.of(byScale ? "Delta_r" : "statistic", "p-value", "suggests"));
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

  private String purpose() {
    return switch (result.method()) {
      case "cf" ->
          "Looks for uneven or too even spacing at each scale, a share of the window's side: large"
              + " scales see broad trends, and small ones see close neighbours.";
      case "discrepancy" -> "Compares the counts in boxes of every size with their areas.";
      case "ripley" -> "Counts the pairs of points within each distance r.";
      case "rgg" -> "Adds up a power of the distances between close points.";
      case "envelope" -> "Compares a distance function with the band of random patterns.";
      case "diggle" -> "Measures how far distance functions lie from those of random points.";
      case "nn" -> "Looks at the room between each point and its nearest neighbours.";
      case "bickel-rosenblatt" -> "Compares a smoothed map of the density with a flat one.";
      case "boundary" -> "Looks for too many or too few points near the window's edge.";
      case "spacing" -> "Looks for a gap that is too large.";
      case "clark-evans" -> "Compares the mean distance to the nearest neighbour with chance.";
      case "quadrat" -> "Compares the counts in the cells of a grid.";
      default -> "";
    };
  }
}
