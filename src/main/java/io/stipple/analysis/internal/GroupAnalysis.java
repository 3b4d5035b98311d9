package io.stipple.analysis.internal;

import io.stipple.InvalidInputException;
import io.stipple.compute.Engine;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.GroupResult;
import io.stipple.inference.GroupStudy;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.report.internal.GroupReport;
import io.stipple.report.internal.Words;
import io.stipple.report.internal.figure.BarFigures;
import io.stipple.report.internal.figure.Figure;
import io.stipple.report.internal.figure.MapFigure;
import io.stipple.report.internal.figure.Page;
import io.stipple.simulate.NullHypothesis;
import io.stipple.simulate.NullModel;
import java.util.List;
import java.util.stream.Stream;

/** Tests each group of a file on its own. */
public record GroupAnalysis(
    TestChoice choice, Grouping grouping, NullRequest nulls, TestOptions settings)
    implements DataAnalysis {
  private static final int GROUPS_DRAWN = 4;

  @Override
  public Findings run(Dataset data, Engine engine, Commentary commentary) {
    GroupStudy study = grouping.study(choice.battery());

    TestOptions options =
        settings.withNullModel(
            grouping.dealsLabels()
                ? NullModel.randomLabels(
                    TypeColumn.read(data, grouping.column(), commentary).places())
                : nulls.model(data.maps()));
    List<GroupResult> results = study.run(data.groups(), engine, options);
    if (results.stream().allMatch(result -> result.skipped().isPresent())) {
      GroupResult first = results.get(0);
      throw new InvalidInputException(
          "no group in column "
              + grouping.column().name()
              + " can be tested. The first of "
              + Words.count(results.size())
              + ", '"
              + first.name()
              + "': "
              + first.skipped().orElseThrow());
    }
    Stream<NullHypothesis> used =
        results.stream()
            .flatMap(group -> group.result().stream())
            .map(result -> result.results().get(0).nullHypothesis());
    GroupReport report =
        new GroupReport(
            nulls.noted(data, used, commentary), results, grouping.adjustment(), options);
    if (!grouping.dealsLabels() && results.size() > 1) {
      PooledPoints.warning(Points.of(data.pattern()), options.nullModel(), engine)
          .ifPresent(commentary::warn);
    }
    commentary.warn(report.warnings());
    return new Findings(report, () -> new Page(report.verdict(), "", figures(report)));
  }

  @Override
  public boolean ignoresWindow() {
    return grouping.dealsLabels();
  }

  /** All the points, the p-values, and the groups with the strongest evidence. */
  private static List<Figure> figures(GroupReport report) {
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
}
