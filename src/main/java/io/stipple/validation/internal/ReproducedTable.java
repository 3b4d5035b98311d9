package io.stipple.validation.internal;

import java.util.List;

/** The cells of one table that were compared or skipped, in the paper's order. */
public record ReproducedTable(
    Paper paper, int number, String source, String title, int publishedRuns, List<Cell> cells) {
  public int count(Verdict verdict) {
    return (int) cells.stream().filter(cell -> cell.verdict() == verdict).count();
  }

  public int compared() {
    return cells.size() - count(Verdict.SKIPPED);
  }
}
