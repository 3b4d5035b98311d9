package io.stipple.frontend.internal;

import io.stipple.io.internal.rows.WindowRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose among a window's features, and change its units. */
public final class WindowFileOptions {
  @Option(
      names = "--window-where",
      paramLabel = "PROPERTY=VALUE",
      description = "Keep only the features of a GeoJSON window with this value. May be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--window-scale",
      paramLabel = "F",
      description = "Multiply the window's coordinates by F, to match the points' units.")
  double scale = 1;

  public WindowRequest request(@Nullable String window, double pixelSize) {
    return new WindowRequest(window, pixelSize, scale, where);
  }
}
