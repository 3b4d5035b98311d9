package io.stipple.benchmarks;

import io.stipple.bench.internal.Stopwatch;
import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.Calibration;
import io.stipple.inference.CharacteristicFunctionTest;
import io.stipple.inference.TestOptions;
import io.stipple.io.internal.PatternReader;
import io.stipple.simulate.PointProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Points in an outline beside as many in its bounding box. The argument is the outline's file. */
public final class Outlines {
  private static final int MILLION = 1_000_000;
  private static final int GENES = 300;
  private static final int RUNS = 5;

  private final String outlineFile;
  private final Window outline;
  private final Path folder;

  private Outlines(String outlineFile, Path folder) {
    this.outlineFile = outlineFile;
    this.folder = folder;
    outline = PatternReader.window(outlineFile, 1);
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 1) {
      throw new IllegalArgumentException("give a WKT, GeoJSON or mask file");
    }
    Path folder = Files.createTempDirectory("stipple");
    try {
      Outlines outlines = new Outlines(arguments[0], folder);
      outlines.wholeProcesses();
      outlines.replicates();
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        files.forEach(file -> file.toFile().delete());
      }
      Files.delete(folder);
    }
  }

  private void wholeProcesses() throws IOException, InterruptedException {
    Box box = outline.bounds();
    List<String> inBox =
        List.of(
            write("box.csv", box, MILLION),
            "--window",
            box.min(0) + "," + box.max(0) + "," + box.min(1) + "," + box.max(1));
    List<String> inOutline =
        List.of(write("outline.csv", outline, MILLION), "--window", outlineFile);
    String[][] jobs = {{}, {"--method", "ripley"}, {"--group", "gene"}};
    double[][] seconds = new double[jobs.length + 1][RUNS];
    // In turn, so that a slow spell of the machine falls on all alike. The first round builds.
    for (int run = -1; run < RUNS; run++) {
      seconds[jobs.length][Math.max(0, run)] = time("", inBox);
      for (int job = 0; job < jobs.length; job++) {
        seconds[job][Math.max(0, run)] = time("", inOutline, jobs[job]);
      }
    }
    double base = median(seconds[jobs.length]);
    Inputs.print("default test, 1 million points in the box: %.2f s", base);
    String[] names = {"default test", "ripley", GENES + " genes"};
    for (int job = 0; job < jobs.length; job++) {
      Inputs.print("%s in the outline: %.2f s", names[job], median(seconds[job]));
      Inputs.judge(
          "  over the default test in the box",
          median(seconds[job]) / base,
          job == 0 ? 2 : 3,
          true);
    }
    List<String> large =
        List.of(write("large.csv", outline, 10 * MILLION), "--window", outlineFile);
    Inputs.print("10 million points in the outline, in a 2 GB heap: %.1f s", time("-Xmx2g", large));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /**
   * Gene g has a share in proportion to 1/(g + 5): from about 800 points in a million to 50,000.
   */
  private String write(String name, Window window, int n) throws IOException {
    Points points = Points.of(PointProcess.uniform(n).sample(window, 1));
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve(name);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("x,y,gene\n");
      for (int i = 0; i < n; i++) {
        int gene = (int) (5 * Math.pow((GENES + 5) / 5.0, random.nextDouble())) - 5;
        out.write(points.column(0)[i] + "," + points.column(1)[i] + ",g" + gene + "\n");
      }
    }
    return file.toString();
  }

  private double time(String javaOptions, List<String> input, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("bin/stipple", "test"));
    command.addAll(input);
    command.addAll(List.of(options));
    Path log = folder.resolve("log");
    ProcessBuilder process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    process.environment().merge("JAVA_OPTS", javaOptions, (given, own) -> given + " " + own);
    long start = System.nanoTime();
    if (process.start().waitFor() != 0 || Files.readString(log).contains("Monte Carlo")) {
      throw new IllegalStateException(command + " failed, or simulated: " + Files.readString(log));
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private void replicates() {
    try (Engine engine = Engine.auto()) {
      for (int n : new int[] {1000, MILLION}) {
        int replicates = Math.max(6, 2 * MILLION / n - 1);
        TestOptions options =
            TestOptions.defaults()
                .withCalibration(Calibration.MONTE_CARLO)
                .withReplicates(replicates)
                .withAlpha(0.9);
        List<PointPattern> patterns =
            Stream.of(outline.bounds(), outline)
                .map(window -> PointProcess.uniform(n).sample(window, 1))
                .toList();
        double[][] seconds = new double[2][RUNS];
        for (int run = -1; run < RUNS; run++) {
          for (int k = 0; k < 2; k++) {
            PointPattern points = patterns.get(k);
            seconds[k][Math.max(0, run)] =
                Stopwatch.once(
                        () -> CharacteristicFunctionTest.omnibus().run(points, engine, options))
                    / (replicates + 1);
          }
        }
        double[] each = {median(seconds[0]), median(seconds[1])};
        Inputs.print(
            "a replicate of %,d points: %.3g s in the box, %.3g s in the outline",
            n, each[0], each[1]);
        Inputs.judge("  outline over box", each[1] / each[0], 1.5, true);
      }
    }
  }
}
