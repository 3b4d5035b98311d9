package io.stipple.compute.internal.opencl;

import io.stipple.compute.internal.bins.RadiusBins;
import java.util.stream.IntStream;

/**
 * The radii as the device compares them: see {@code Tally} in kernels/radial-pair.cl. Each table of
 * limits ends with an infinite one.
 */
final class DeviceRadii {
  private static final int SLOTS_PER_RADIUS = 32;
  private static final int MAX_SLOTS = 1 << 16;

  /** Bounds the error of a float and its remainder in a coordinate, and so in a gap. */
  private static final double COORDINATE_ERROR = 0x1p-44;

  private final double[] exact;
  private final double[] outer;
  private final double[] inner;
  private final double lastSlot;
  private final double slotsPerUnit;
  private final int[] slots;

  DeviceRadii(RadiusBins bins, Forest forest, Reals reals) {
    exact = IntStream.rangeClosed(0, bins.count()).mapToDouble(bins::limit).toArray();
    outer = reals.single() ? bracket(forest, 1) : exact;
    inner = reals.single() ? bracket(forest, -1) : exact;
    int count = Math.min(MAX_SLOTS, SLOTS_PER_RADIUS * Math.min(MAX_SLOTS, bins.count()));
    double farthest = Math.pow(forest.diameter() * forest.scale(), 2);
    // Within these limits neither number leaves the range of a float.
    lastSlot = Math.max(1e-30, Math.min(1e30, Math.min(farthest, outer[bins.count() - 1])));
    slotsPerUnit = count / lastSlot;
    slots = new int[count + 2];
    for (int slot = 1, bin = 0; slot < slots.length; slot++) {
      // The device's product may round up into this slot.
      while (outer[bin] < slot / slotsPerUnit * (1 - 1e-6)) {
        bin++;
      }
      slots[slot] = bin;
    }
  }

  /** The limits moved out or in by all that floats, or underflow in doubles, can be wrong by. */
  private double[] bracket(Forest forest, int side) {
    int dimension = forest.layout().dimension();
    double relative = (8 + dimension) * Reals.FLOAT_ROUNDING;
    double[] moved = exact.clone();
    for (int bin = 0; bin < exact.length - 1; bin++) {
      double limit = Math.max(0, exact[bin] + side * 4.0 * dimension * Double.MIN_VALUE);
      double radius =
          Math.sqrt(limit) * forest.scale() * (1 + side * relative)
              + side * dimension * COORDINATE_ERROR;
      moved[bin] = radius < 0 ? -1 : Math.min(Float.MAX_VALUE, radius * radius);
    }
    return moved;
  }

  double[] exact() {
    return exact;
  }

  double[] outer() {
    return outer;
  }

  double[] inner() {
    return inner;
  }

  /** By even step of the squared distance, a bin at or before the right one. */
  int[] slots() {
    return slots;
  }

  double slotsPerUnit() {
    return slotsPerUnit;
  }

  /** The squared distance from which all share the last slot. */
  double lastSlot() {
    return lastSlot;
  }
}
