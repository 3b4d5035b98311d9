package io.stipple.analysis.internal;

import io.stipple.io.internal.PatternReader;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.ReadOptions;
import io.stipple.io.internal.text.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of points, and how to read it. */
public record Input(Source source, ReadOptions options) {
  /** The request to read this file and do something with its points. */
  public Analysis analysedBy(DataAnalysis analysis) {
    return (engine, commentary) ->
        analysis.run(
            announced(PatternReader.read(source, options), commentary), engine, commentary);
  }

  /** This file and another, on one map. */
  List<Dataset> readWith(Source other, @Nullable String otherWindow, Commentary commentary) {
    return PatternReader.readPair(source, other, options, otherWindow).stream()
        .map(data -> announced(data, commentary))
        .toList();
  }

  private static Dataset announced(Dataset data, Commentary commentary) {
    commentary.noteUnlessShown(
        "read "
            + data.pattern().size()
            + " points from "
            + data.name()
            + ", columns "
            + String.join(", ", data.columns()));
    data.notes().forEach(commentary::noteUnlessShown);
    commentary.warn(data.warnings());
    return data;
  }
}
