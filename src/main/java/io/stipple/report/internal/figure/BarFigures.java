package io.stipple.report.internal.figure;

import io.stipple.inference.GroupResult;
import io.stipple.inference.PowerResult;
import io.stipple.report.internal.Words;
import java.util.Arrays;
import java.util.List;

/** Pictures of many results at once. */
public final class BarFigures {
  private static final int BINS = 20;

  private BarFigures() {}

  /** A histogram of the groups' p-values. */
  public static Figure pValues(List<GroupResult> groups) {
    double[] counts = new double[BINS];
    groups.forEach(
        group ->
            group
                .result()
                .ifPresent(result -> counts[Math.min(BINS - 1, (int) (result.pValue() * BINS))]++));
    Chart chart =
        Chart.of(
            Axis.around("p-value, not adjusted", new double[] {0, 1}),
            new Axis("groups", 0, Math.max(5, 1.05 * Arrays.stream(counts).max().orElse(0))));
    for (int bin = 0; bin < BINS; bin++) {
      chart.bar((bin + 0.05) / BINS, (bin + 0.95) / BINS, 0, counts[bin]);
    }
    return chart.finish(
        "The groups' p-values",
        "A pile at the left means that many groups are not random. One at the right is normal, since Bonferroni's p-value is often 1.");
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
