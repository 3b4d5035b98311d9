package io.stipple.report.internal.figure;

import io.stipple.inference.CombinedResult;
import io.stipple.inference.GroupResult;
import io.stipple.inference.PowerResult;
import io.stipple.report.internal.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Pictures of many results at once. */
public final class BarFigures {
  private static final int BINS = 20;
  private static final int MOST_BARS = 12;

  private BarFigures() {}

  /** A histogram of the groups' p-values. */
  public static Figure pValues(List<GroupResult> groups) {
    return histogram(
        groups.stream()
            .flatMap(group -> group.result().stream())
            .map(CombinedResult::pValue)
            .toList(),
        "groups");
  }

  /** Named p-values: a bar for each if they are few, or else their histogram. */
  public static Figure evidence(Map<String, Double> pValues) {
    int count = pValues.size();
    if (count > MOST_BARS) {
      return histogram(pValues.values(), "tests");
    }
    double longest = Math.max(3, zeros(Collections.min(pValues.values())));
    Chart chart =
        Chart.of(
            Axis.around("−log10 of the p-value, not adjusted", new double[] {0, longest}),
            new Axis("", 0, count + 0.2));
    int row = count;
    for (Map.Entry<String, Double> test : pValues.entrySet()) {
      chart
          .bar(0, zeros(test.getValue()), row - 0.9, row - 0.6)
          .note(0, row - 0.52, SampleFigures.shortened(test.getKey()));
      row--;
    }
    return chart.finish(
        "The evidence in each sample",
        "A longer bar is stronger evidence against randomness: 2 stands for p = 0.01, and 3 for 0.001.");
  }

  private static double zeros(double p) {
    return -Math.log10(Math.max(Double.MIN_NORMAL, p));
  }

  private static Figure histogram(Collection<Double> pValues, String things) {
    double[] counts = new double[BINS];
    pValues.forEach(p -> counts[Math.min(BINS - 1, (int) (p * BINS))]++);
    Chart chart =
        Chart.of(
            Axis.around("p-value, not adjusted", new double[] {0, 1}),
            new Axis(things, 0, Math.max(5, 1.05 * Arrays.stream(counts).max().orElse(0))));
    for (int bin = 0; bin < BINS; bin++) {
      chart.bar((bin + 0.05) / BINS, (bin + 0.95) / BINS, 0, counts[bin]);
    }
    return chart.finish(
        "The " + things + "' p-values",
        "A pile at the left means that many of the patterns are not random. One at the right is normal, since Bonferroni's p-value is often 1.");
  }

  public static Figure powers(List<PowerResult> results) {
    int count = results.size();
    Chart chart =
        Chart.of(
            Axis.around("share of the patterns that it rejects", new double[] {0, 1}),
            new Axis("", 0, count + 0.2));
    for (int i = 0; i < count; i++) {
      PowerResult result = results.get(i);
      chart
          .bar(0, result.power(), count - i - 0.85, count - i - 0.5)
          .note(0, count - i - 0.42, result.method() + ": " + Words.number(result.power()));
    }
    return chart.finish(
        "Power", "A longer bar is a test that finds this kind of pattern more often.");
  }
}
