package io.stipple.cli;

import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.inference.CharacteristicFunctionTest;
import io.stipple.inference.TestOptions;
import io.stipple.simulate.PointProcess;

/**
 * Runs a tiny test on a spare core while the arguments and the file are read. Vector code is very
 * slow until the JIT has compiled it, and that wait is most of a small job's time.
 */
final class WarmUp {
  private static final int POINTS = 40;
  private static final int REPLICATES = 199;

  private WarmUp() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(WarmUp::run, "stipple-warm-up");
      thread.setDaemon(true);
      // The real job will meet the same failure, and explain it.
      thread.setUncaughtExceptionHandler((source, failure) -> {});
      thread.start();
    }
  }

  private static void run() {
    try (Engine engine = Engine.builder().threads(1).build()) {
      PointPattern pattern = PointProcess.uniform(POINTS).sample(Box.unit(2), 1, engine);
      CharacteristicFunctionTest.omnibus()
          .run(pattern, engine, TestOptions.defaults().withReplicates(REPLICATES));
    }
  }
}
