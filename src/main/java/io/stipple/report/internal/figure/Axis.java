package io.stipple.report.internal.figure;

import io.stipple.geometry.internal.Numbers;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A labelled range, with round numbers to mark on it. */
record Axis(String label, double min, double max) {
  private static final double MARGIN = 0.04;

  /** A range with a margin around every finite value. */
  static Axis around(String label, double[]... series) {
    DoubleSummaryStatistics range =
        Stream.of(series)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(label, 0, 1);
    }
    double span = range.getMax() - range.getMin();
    double margin = span > 0 ? MARGIN * span : Math.max(1, Math.abs(range.getMax())) / 2;
    return new Axis(label, range.getMin() - margin, range.getMax() + margin);
  }

  double span() {
    return max - min;
  }

  /** How far along a value is, from 0 to 1. */
  double share(double value) {
    return (value - min) / span();
  }

  /** Multiples of 1, 2 or 5 times a power of ten: at most one more than {@code gaps}. */
  double[] ticks(int gaps) {
    double rough = span() / Math.max(1, gaps);
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * DoubleStream.of(1, 2, 5).filter(k -> k * power >= rough).findFirst().orElse(10);
    double first = Math.ceil(min / step - 1e-9);
    return IntStream.rangeClosed(0, gaps)
        .mapToDouble(k -> (first + k) * step + 0.0)
        .filter(tick -> tick <= max + 1e-9 * step)
        .toArray();
  }

  static String tickLabel(double tick) {
    return Numbers.text(tick, 12);
  }
}
