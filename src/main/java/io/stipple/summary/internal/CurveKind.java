package io.stipple.summary.internal;

import io.stipple.InvalidInputException;
import io.stipple.geometry.Window;
import io.stipple.numeric.internal.Balls;
import io.stipple.summary.Correction;

/** The four summary functions, and their defaults. */
public enum CurveKind {
  K,
  L,
  G,
  F;

  private static final double NEIGHBOURS_AT_REACH = 1000;

  /** A ball that holds this many points on average is empty once in 100,000 times. */
  private static final double NEIGHBOURS_AT_SATURATION = StrictMath.log(1e5);

  /** Whether the function sums over pairs, and not over nearest distances. */
  boolean sumsPairs() {
    return this == K || this == L;
  }

  /** Whether a curve on this side of a random pattern's is a sign of clustering. */
  public boolean meansClustered(boolean above) {
    return above != (this == F);
  }

  public Correction usualCorrection(Window window) {
    if (!sumsPairs()) {
      return Correction.BORDER;
    }
    return window.dimension() == 2 ? Correction.ISOTROPIC : Correction.TRANSLATION;
  }

  public double usualReach(Window window, int n) {
    double neighbours = sumsPairs() ? NEIGHBOURS_AT_REACH : NEIGHBOURS_AT_SATURATION;
    return Math.min(
        window.bounds().shortestSide() / 4, Scales.radiusHolding(neighbours, window, n));
  }

  public void requireOffers(Correction correction) {
    if (!sumsPairs()
        && (correction == Correction.TRANSLATION || correction == Correction.ISOTROPIC)) {
      throw new InvalidInputException(
          this + " has no " + correction.label() + " correction: use none, border or periodic");
    }
  }

  /** The value for a Poisson process of intensity n / |W|. */
  double poisson(double radius, Window window, int n) {
    return switch (this) {
      case K -> Balls.volume(window.dimension(), radius);
      case L -> radius;
      case G, F -> -Math.expm1(-n * Scales.ballShare(window, radius));
    };
  }
}
