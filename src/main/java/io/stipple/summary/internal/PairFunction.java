package io.stipple.summary.internal;

import io.stipple.geometry.Window;
import io.stipple.summary.Correction;
import java.util.List;

/** What the functions that sum over all pairs within r share. */
interface PairFunction extends CurveKind {
  @Override
  default boolean meansClustered(boolean above) {
    return above;
  }

  @Override
  default boolean needsClosePairs() {
    return true;
  }

  @Override
  default List<Correction> corrections() {
    return List.of(
        Correction.ISOTROPIC,
        Correction.TRANSLATION,
        Correction.BORDER,
        Correction.PERIODIC,
        Correction.NONE);
  }

  @Override
  default Correction usualCorrection(Window window) {
    return window.dimension() == 2 ? Correction.ISOTROPIC : Correction.TRANSLATION;
  }

  @Override
  default double neighboursAtReach() {
    return 1000;
  }

  @Override
  default String plainQuantity() {
    return "neighbours of a point";
  }
}
