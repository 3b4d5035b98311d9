package io.stipple.report.internal.figure;

import io.stipple.report.internal.Words;
import io.stipple.simulate.NullModel;
import io.stipple.summary.GlobalEnvelope;
import io.stipple.summary.SummaryCurve;
import io.stipple.summary.internal.CurveKind;
import io.stipple.summary.internal.CurveKinds;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A summary function beside its value for random points, and inside its envelope. */
public final class CurveFigure {
  private CurveFigure() {}

  /** L is drawn less r, which makes its null form a level line. {@code unit} may be empty. */
  public static Figure of(SummaryCurve curve, @Nullable GlobalEnvelope envelope, String unit) {
    double[] r = curve.radii();
    CurveKind kind = CurveKinds.named(curve.function());
    boolean centred = kind.isDrawnLessRadius();
    UnaryOperator<double[]> shown =
        values ->
            IntStream.range(0, r.length)
                .mapToDouble(i -> centred ? values[i] - r[i] : values[i])
                .toArray();
    double[] estimate = shown.apply(curve.estimate());
    double[] theory = shown.apply(curve.theory());
    double[] lower = envelope == null ? theory : shown.apply(envelope.lower());
    double[] upper = envelope == null ? theory : shown.apply(envelope.upper());
    String name = curve.function() + (centred ? "(r) − r" : "(r)");
    Chart chart =
        Chart.of(
            Axis.around("distance r" + (unit.isEmpty() ? "" : " (" + unit + ")"), r),
            Axis.around(name, estimate, theory, lower, upper));
    // Under a density, the dashes are no longer where random points would lie.
    boolean uniform =
        envelope == null || envelope.nullHypothesis().name().equals(NullModel.uniform().name());
    chart.key(Palette.BLUE, "observed").key(Palette.INK, uniform ? "random" : "uniform");
    String caption =
        (kind.meansClustered(true) ? "Above" : "Below")
            + (uniform ? " the dashes" : " the band")
            + " means clustered at that distance, and the other side regular. Edge correction: "
            + curve.correction().label()
            + ".";
    if (envelope != null) {
      chart
          .band(r, lower, upper)
          .key(Palette.BAND, Words.percent(1 - envelope.alpha()) + " envelope");
      caption +=
          " The grey band is a global envelope from "
              + Words.count(envelope.replicates(), "random pattern")
              + " ("
              + Words.pEquals(envelope.pValue(), false)
              + "): leaving it anywhere is evidence.";
    }
    chart.dashes(r, theory).line(r, estimate, Palette.BLUE);
    if (r.length <= 32) {
      chart.dots(r, estimate, Palette.BLUE, 6);
    }
    return chart.finish(name, caption);
  }
}
