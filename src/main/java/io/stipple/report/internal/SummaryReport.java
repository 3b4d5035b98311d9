package io.stipple.report.internal;

import io.stipple.io.internal.placement.Dataset;
import io.stipple.summary.GlobalEnvelope;
import io.stipple.summary.GlobalEnvelope.Excursion;
import io.stipple.summary.SummaryCurve;
import io.stipple.summary.internal.CurveKind;
import io.stipple.summary.internal.CurveKinds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A summary function and, if one was simulated, its global envelope.
 *
 * @param abridged whether text may leave out most radii, as when the user did not choose them
 */
public record SummaryReport(
    Dataset data,
    SummaryCurve curve,
    @Nullable GlobalEnvelope envelope,
    long seed,
    boolean abridged)
    implements Report {
  private static final int ABRIDGED_STEPS = 16;

  @Override
  public void text(Text out) throws IOException {
    out.line(curve.function() + " function").blank();
    Inputs.text(data, out);
    out.field("Function", definition()).field("Correction", curve.correction().label());
    Map<String, List<?>> columns = columns();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.copyOf(columns.keySet()));
    List<List<Object>> all = rows(columns);
    int stride = abridged ? Math.max(1, all.size() / ABRIDGED_STEPS) : 1;
    for (int i = 0; i < all.size(); i += stride) {
      rows.add(all.get(i).stream().map(Words::value).toList());
    }
    out.blank().table(rows);
    if (stride > 1) {
      out.line(
          "  (" + (rows.size() - 1) + " of " + all.size() + " radii; --format csv gives them all)");
    }
    out.blank().field("Computed by", Words.computedBy(curve.provenance()));
    if (envelope != null) {
      out.field("Null", envelope.nullHypothesis().description())
          .field("Level", Verdicts.level(envelope.alpha()));
      out.field(
          "Envelope",
          "global, by extreme rank length, from "
              + Words.count(envelope.replicates(), "replicate")
              + "; seed "
              + seed);
      out.blank().field("Verdict", verdict(envelope));
      for (Excursion run : envelope.excursions()) {
        out.field(run.clustered() ? "Clustered" : "Regular", range(run));
      }
    }
  }

  private String definition() {
    CurveKind kind = CurveKinds.named(curve.function());
    return kind.definition() + "; " + kind.clusteredSide() + " theory means clustered";
  }

  /** The envelope's finding in a line. */
  public static String verdict(GlobalEnvelope envelope) {
    String p = " (" + Words.pEquals(envelope.pValue(), false) + ").";
    return envelope.rejects()
        ? "Not random: the curve is unlike those of random patterns" + p
        : "No evidence against randomness" + p;
  }

  private static String range(Excursion run) {
    return (run.above() ? "above" : "below")
        + " the band at r = "
        + Words.number(run.from())
        + (run.from() == run.to() ? "" : " to " + Words.number(run.to()));
  }

  @Override
  public void json(Json out) throws IOException {
    Inputs.json(data, Stream.ofNullable(envelope).map(GlobalEnvelope::nullHypothesis), out);
    out.field("function", curve.function()).field("correction", curve.correction());
    ResultJson.provenance(curve.provenance(), out);
    out.field("r", curve.radii()).field("estimate", curve.estimate());
    out.field("theory", curve.theory());
    if (curve.pairs().isPresent()) {
      out.field("pairs", curve.pairs().orElseThrow());
    }
    if (envelope != null) {
      json(envelope, out.beginObject("envelope"));
      out.endObject();
    }
  }

  private void json(GlobalEnvelope band, Json out) throws IOException {
    out.field("null", band.nullHypothesis().name())
        .field("lower", band.lower())
        .field("upper", band.upper())
        .field("pValue", band.pValue())
        .field("rejected", band.rejects())
        .field("alpha", band.alpha())
        .field("replicates", band.replicates())
        .field("seed", seed)
        .beginArray("outside");
    for (Excursion run : band.excursions()) {
      out.beginObject()
          .field("from", run.from())
          .field("to", run.to())
          .field("side", run.above() ? "above" : "below")
          .field("direction", run.clustered() ? "clustered" : "regular")
          .endObject();
    }
    out.endArray();
  }

  @Override
  public void csv(Csv out) throws IOException {
    Map<String, List<?>> columns = columns();
    out.row(List.copyOf(columns.keySet()));
    for (List<Object> row : rows(columns)) {
      out.row(row);
    }
  }

  private Map<String, List<?>> columns() {
    Map<String, List<?>> columns = new LinkedHashMap<>();
    columns.put("r", boxed(curve.radii()));
    columns.put("estimate", boxed(curve.estimate()));
    columns.put("theory", boxed(curve.theory()));
    curve.pairs().ifPresent(pairs -> columns.put("pairs", Arrays.stream(pairs).boxed().toList()));
    if (envelope != null) {
      columns.put("lower", boxed(envelope.lower()));
      columns.put("upper", boxed(envelope.upper()));
    }
    return columns;
  }

  private List<List<Object>> rows(Map<String, List<?>> columns) {
    return IntStream.range(0, curve.radii().length)
        .mapToObj(i -> columns.values().stream().<Object>map(column -> column.get(i)).toList())
        .toList();
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
