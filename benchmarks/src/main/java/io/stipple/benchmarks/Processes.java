package io.stipple.benchmarks;

import io.stipple.geometry.PointPattern;
import io.stipple.geometry.internal.Points;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Times whole commands, on tables in a temporary folder that closing removes. */
final class Processes implements AutoCloseable {
  static final int RUNS = 5;

  private final Path folder;

  Processes() throws IOException {
    folder = Files.createTempDirectory("stipple");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * Writes plane points with random types, in a column "gene". Type g has a share in proportion to
   * 1/(g + 5): of 300 types in a million points, from about 800 to 50,000.
   */
  String write(String name, PointPattern pattern, int types) throws IOException {
    Points points = Points.of(pattern);
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file(name))) {
      out.write("x,y,gene\n");
      for (int i = 0; i < points.size(); i++) {
        int gene = (int) (5 * Math.pow((types + 5) / 5.0, random.nextDouble())) - 5;
        out.write(points.column(0)[i] + "," + points.column(1)[i] + ",g" + gene + "\n");
      }
    }
    return file(name).toString();
  }

  /** The median seconds of each command. */
  double[] medians(List<List<String>> commands) {
    return Inputs.inTurns(
        RUNS,
        commands.stream().<DoubleSupplier>map(command -> () -> stipple("", command)).toList());
  }

  /** The seconds of one command, which must not need Monte Carlo simulation. */
  double stipple(String javaOptions, List<String> arguments) {
    ProcessBuilder process =
        new ProcessBuilder(Stream.concat(Stream.of("bin/stipple"), arguments.stream()).toList());
    process.environment().merge("JAVA_OPTS", javaOptions, (given, own) -> given + " " + own);
    long start = System.nanoTime();
    String printed = output(process);
    if (printed.contains("Monte Carlo") || printed.contains("monte-carlo")) {
      throw new IllegalStateException(arguments + " simulated: " + printed);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  String output(ProcessBuilder process) {
    try {
      int exit =
          process.redirectErrorStream(true).redirectOutput(file("log").toFile()).start().waitFor();
      String printed = Files.readString(file("log"));
      if (exit != 0) {
        throw new IllegalStateException(process.command() + " failed: " + printed);
      }
      return printed;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(process.command() + " did not run", e);
    }
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
