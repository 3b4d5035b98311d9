package io.stipple.benchmarks;

import io.stipple.bench.internal.Stopwatch;
import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.DiscrepancyTest;
import io.stipple.io.internal.PatternReader;
import io.stipple.io.internal.rows.ColumnRequest;
import io.stipple.io.internal.rows.ReadOptions;
import io.stipple.io.internal.rows.RowRequest;
import io.stipple.io.internal.rows.WindowRequest;
import io.stipple.io.internal.text.Source;
import io.stipple.summary.Correction;
import io.stipple.summary.Periodogram;
import io.stipple.summary.SummaryFunction;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * stipple's side of peers.py. Each argument is {@code job=file=window}. Each line printed is the
 * job, its seconds once warm, and its answer.
 */
public final class Warm {
  private Warm() {}

  public static void main(String[] arguments) {
    try (Engine auto = Engine.auto();
        Engine direct = Engine.builder().algorithm(Algorithm.DIRECT).build()) {
      for (String argument : arguments) {
        String[] fields = argument.split("=", 3);
        ReadOptions options =
            new ReadOptions(
                WindowRequest.of(fields[2]),
                ColumnRequest.DETECTED,
                RowRequest.ALL,
                false,
                false,
                (task, fraction) -> {});
        PointPattern pattern =
            PatternReader.read(
                    Source.of(fields[1], System.in), options, Primitives.of(auto).workers())
                .pattern();
        Supplier<double[]> job = job(fields[0].replaceAll(" .*", ""), pattern, auto, direct);
        double[] answer = job.get();
        Inputs.print(
            "%s=%s=%s",
            fields[0],
            Stopwatch.seconds(() -> Objects.requireNonNull(job.get()), 3),
            Arrays.toString(answer));
      }
    }
  }

  private static Supplier<double[]> job(
      String name, PointPattern pattern, Engine auto, Engine direct) {
    SummaryFunction k = SummaryFunction.k().withCorrection(Correction.NONE);
    return switch (name) {
      case "discrepancy" ->
          () ->
              new double[] {
                Math.pow(
                    DiscrepancyTest.statistic(pattern, DiscrepancyTest.Kind.WRAP_AROUND, direct), 2)
              };
      case "K" -> () -> k.estimate(pattern, auto).estimate();
      case "K-isotropic" -> () -> SummaryFunction.k().estimate(pattern, auto).estimate();
      case "K-20" -> () -> k.withSteps(20).estimate(pattern, auto).estimate();
      case "envelope-999" ->
          () -> SummaryFunction.l().envelope(pattern, auto, 999, 1, 0.05).curve().estimate();
      case "envelope-99" ->
          () -> SummaryFunction.l().envelope(pattern, auto, 99, 1, 0.05).curve().estimate();
      case "periodogram-8" -> () -> corners(Periodogram.of(pattern, 8, auto));
      case "periodogram-256" -> () -> corners(Periodogram.of(pattern, 256, auto));
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static double[] corners(Periodogram spectrum) {
    int top = spectrum.maxFrequency();
    return new double[] {
      spectrum.valueAt(1, 0), spectrum.valueAt(top, top), spectrum.valueAt(top, -top)
    };
  }
}
