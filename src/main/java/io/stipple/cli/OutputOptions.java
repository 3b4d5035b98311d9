package io.stipple.cli;

import io.stipple.report.internal.Format;
import io.stipple.report.internal.OutputFile;
import io.stipple.report.internal.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a result goes, and in what format. */
final class OutputOptions {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "text, json or csv (default: by the ending of --output, or else text).")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result here instead of to standard output.")
  @Nullable Path path;

  /** Takes the finished report. */
  @FunctionalInterface
  interface Destination {
    void write(Report report) throws IOException;
  }

  /** Checks the destination. Call it before the work starts. */
  Destination open(Invocation invocation) {
    Format chosen = format != null ? format : formatByEnding();
    OutputFile file =
        path == null || path.toString().equals("-") ? null : invocation.willWrite("--output", path);
    return report -> {
      OutputFile.Content content = out -> chosen.write(report, invocation.warnings(), out);
      if (file == null) {
        invocation.terminal().print(content, chosen == Format.TEXT);
      } else {
        file.write(content);
      }
    };
  }

  private Format formatByEnding() {
    String name = path == null ? "" : path.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".json")) {
      return Format.JSON;
    }
    return name.endsWith(".csv") ? Format.CSV : Format.TEXT;
  }
}
