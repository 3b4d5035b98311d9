package io.stipple.analysis.internal;

import io.stipple.compute.Engine;
import io.stipple.geometry.internal.TypedPoints;
import io.stipple.inference.CrossTypeResult;
import io.stipple.inference.CrossTypeStudy;
import io.stipple.inference.PValueAdjustment;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.LabelColumn;
import io.stipple.report.internal.CrossReport;
import io.stipple.report.internal.figure.HeatMap;
import io.stipple.report.internal.figure.MapFigure;
import io.stipple.report.internal.figure.Page;
import java.util.List;

/** Compares pairs of types with labels dealt at random. */
public record CrossAnalysis(
    LabelColumn column, CrossTypeStudy study, PValueAdjustment adjustment, TestOptions options)
    implements DataAnalysis {
  @Override
  public Findings run(Dataset data, Engine engine, Commentary commentary) {
    TypedPoints typed = TypeColumn.read(data, column, commentary);
    CrossTypeResult result = study.withAdjustment(adjustment).run(typed, engine, options);
    commentary.warn(result.warnings());
    CrossReport report = new CrossReport(data, typed, result, adjustment, options);
    return new Findings(
        report,
        () -> {
          List<String> types = report.typesByEvidence();
          return new Page(
              report.verdict(),
              CrossReport.MEANING,
              List.of(
                  HeatMap.of(types, result.results(), options.alpha()),
                  MapFigure.byType(typed, types, data.axisLabels())));
        });
  }

  @Override
  public boolean ignoresWindow() {
    return true;
  }
}
