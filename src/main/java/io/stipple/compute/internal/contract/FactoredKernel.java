package io.stipple.compute.internal.contract;

/**
 * A kernel that is early(s)·late(t) for s ≤ t. This takes {@code exp} out of the direct sum's inner
 * loop, and lets the fast sum carry running totals.
 *
 * <p>An exponential's factors would overflow at small scales, so they restart in each cell of the
 * axis. The product is then multiplied by {@link #link()} if t is in the cell after s. Beyond that
 * the kernel is under 1e-138.
 */
public sealed interface FactoredKernel {
  /** The kernel itself, or for the unanchored and wrap-around ones their part min(s, t) − st. */
  static FactoredKernel of(ProductKernel kernel) {
    if (kernel instanceof ProductKernel.Exponential exponential) {
      return Decay.of(exponential.scale());
    }
    return switch ((ProductKernel.Polynomial) kernel) {
      case STAR -> new Ramps(0, 1, 1, 0);
      case MODIFIED_STAR -> new Ramps(0, 1, 2, 0);
      case CENTRED -> new Ramps(0.5, 1, 1.5, 1);
      case UNANCHORED, WRAP_AROUND -> new Ramps(0, 0, 1, 0);
    };
  }

  double early(double s);

  /** The late factor at t, given the early one there. */
  double late(double t, double early);

  /** A whole number, in a double because there may be more cells than an int can count. */
  double cell(double s);

  double link();

  /** For s ≤ a ≤ b ≤ t the kernel is also upTo(s, a)·across(a, b)·onFrom(b, t), with no cells. */
  double upTo(double s, double edge);

  double across(double from, double to);

  double onFrom(double edge, double t);

  /** The kernel at s ≤ t. */
  default double between(double s, double t) {
    return upTo(s, s) * onFrom(s, t);
  }

  /** max(earlyFloor, start + s)·max(lateFloor, end − t). */
  record Ramps(double start, double earlyFloor, double end, double lateFloor)
      implements FactoredKernel {
    @Override
    public double early(double s) {
      return Math.max(earlyFloor, start + s);
    }

    @Override
    public double late(double t, double early) {
      return Math.max(lateFloor, end - t);
    }

    @Override
    public double cell(double s) {
      return 0;
    }

    @Override
    public double link() {
      return 1;
    }

    @Override
    public double upTo(double s, double edge) {
      return early(s);
    }

    @Override
    public double across(double from, double to) {
      return 1;
    }

    @Override
    public double onFrom(double edge, double t) {
      return late(t, 0);
    }
  }

  /**
   * exp(−rate·(t − s)).
   *
   * @param cells in the unit interval: a power of two, so that positions within them are exact, or
   *     0 if the factors never need to restart
   */
  record Decay(double rate, double cells, double link) implements FactoredKernel {
    /** Leaves room to add 2³¹ factors without overflow. */
    private static final double WIDEST_EXPONENT = 640;

    /** A shorter scale gives the same sums, but for coordinates within 1e-280 of each other. */
    private static final double HIGHEST_RATE = 1e290;

    static Decay of(double scale) {
      double rate = Math.min(HIGHEST_RATE, 1 / scale);
      if (rate <= WIDEST_EXPONENT) {
        return new Decay(rate, 0, 1);
      }
      double cells = Math.scalb(2.0, Math.getExponent(rate / WIDEST_EXPONENT));
      return new Decay(rate, cells, Math.exp(-rate / cells));
    }

    @Override
    public double early(double s) {
      return Math.exp(rate * (cells == 0 ? s : s - cell(s) / cells));
    }

    @Override
    public double late(double t, double early) {
      return 1 / early;
    }

    @Override
    public double cell(double s) {
      return Math.floor(s * cells);
    }

    @Override
    public double upTo(double s, double edge) {
      return across(s, edge);
    }

    @Override
    public double across(double from, double to) {
      double exponent = rate * (from - to);
      // Math.exp takes a slow path for both of these.
      if (exponent == 0 || exponent < -700) {
        return exponent == 0 ? 1 : 0;
      }
      return Math.exp(exponent);
    }

    @Override
    public double onFrom(double edge, double t) {
      return across(edge, t);
    }
  }
}
