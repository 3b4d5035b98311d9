package io.stipple.validation.internal;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.compute.Provenance;
import io.stipple.geometry.internal.Numbers;
import java.util.ArrayList;
import java.util.List;

/** The outcome of rerunning published tables. */
public record Reproduction(
    Settings settings, List<ReproducedTable> tables, List<Provenance> sources) {
  /**
   * What to rerun.
   *
   * @param papers each once
   * @param tables the numbers of one paper's tables, or none for all
   * @param allCells whether to go past the representative grid of the largest tables
   * @param effort multiplies every number of runs
   */
  public record Settings(
      List<Paper> papers, List<Integer> tables, boolean allCells, double effort, long seed) {
    private static final double LEAST_EFFORT = 0.01;
    private static final double MOST_EFFORT = 5;

    public Settings {
      if (!(effort >= LEAST_EFFORT && effort <= MOST_EFFORT)) {
        throw new InvalidInputException(
            "the effort must be from 0.01 to 5, not " + Numbers.text(effort));
      }
      if (!tables.isEmpty() && papers.size() != 1) {
        throw new InvalidInputException("name exactly one paper to choose among its tables");
      }
      for (int table : tables) {
        Paper paper = papers.get(0);
        if (!paper.tables().contains(table)) {
          throw new InvalidInputException(
              "the tables of " + paper.label() + " are " + paper.tables() + ", not " + table);
        }
      }
    }
  }

  public static Reproduction run(Settings settings, Engine engine) {
    TableRun tableRun = new TableRun(settings, engine);
    List<PublishedTable> published = new ArrayList<>();
    List<Runnable> jobs = new ArrayList<>();
    for (Paper paper : settings.papers()) {
      List<PublishedTable> chosen =
          paper.tables().stream()
              .filter(number -> settings.tables().isEmpty() || settings.tables().contains(number))
              .map(number -> new PublishedTable(paper, number))
              .toList();
      published.addAll(chosen);
      List<Runnable> own = paper.jobs(chosen, tableRun);
      jobs.add(() -> tableRun.steps(own.size(), job -> own.get(job).run()));
    }
    tableRun.steps(jobs.size(), paper -> jobs.get(paper).run());
    return new Reproduction(
        settings, published.stream().map(tableRun::result).toList(), tableRun.sources());
  }

  public int count(Verdict verdict) {
    return tables.stream().mapToInt(table -> table.count(verdict)).sum();
  }

  public int compared() {
    return tables.stream().mapToInt(ReproducedTable::compared).sum();
  }
}
