package io.stipple.cli;

import io.stipple.InvalidInputException;
import io.stipple.frontend.internal.Invocation;
import io.stipple.report.internal.OutputFile;
import io.stipple.report.internal.Report;
import io.stipple.report.internal.figure.Figure;
import io.stipple.report.internal.figure.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that ask for pictures. */
final class FigureOptions {
  @Option(
      names = "--plot",
      paramLabel = "FILE.svg",
      description = "Draw the result as an SVG image.")
  @Nullable Path plotPath;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write one self-contained page: the verdict, the pictures and the command.")
  @Nullable Path reportPath;

  /** Takes the finished report, and a way to draw it that is used only if a picture is wanted. */
  @FunctionalInterface
  interface Destination {
    void write(Report report, Supplier<Page> drawing) throws IOException;
  }

  /** Checks every destination. Call it before the work starts. */
  Destination open(Invocation invocation, OutputOptions output) {
    OutputOptions.Destination result = output.open(invocation);
    OutputFile plot = file(invocation, "--plot", plotPath);
    OutputFile html = file(invocation, "--report", reportPath);
    return (report, drawing) -> {
      // The result comes first, since a picture may need a long simulation of its own.
      result.write(report);
      if (plot == null && html == null) {
        return;
      }
      Page page = drawing.get();
      if (plot != null) {
        plot.write(out -> Figure.writeSvg(page.figures(), out));
      }
      if (html != null) {
        html.write(out -> page.write(report, invocation.warnings(), invocation.commandLine(), out));
      }
    };
  }

  private static @Nullable OutputFile file(
      Invocation invocation, String option, @Nullable Path path) {
    if (path != null
        && path.toString().toLowerCase(Locale.ROOT).matches(".*\\.(png|pdf|jpe?g|tiff?|eps)")) {
      throw new InvalidInputException(
          option
              + " "
              + path
              + ": --plot writes SVG and --report writes HTML, so name the file .svg or .html");
    }
    return path == null ? null : invocation.willWrite(option, path);
  }
}
