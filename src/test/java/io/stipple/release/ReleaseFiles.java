package io.stipple.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** The files that say what the last release promised. Their README says how to renew them. */
public final class ReleaseFiles {
  public static final boolean RECORDING = Boolean.getBoolean("stipple.recordRelease");

  private static final String FOLDER = "src/test/resources/release/";

  private ReleaseFiles() {}

  /** A file's lines, less blank ones and comments, with each @name as the path of an input. */
  public static List<String> script(String name) {
    return read(name).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.replace("@", FOLDER + "points/"))
        .toList();
  }

  /** A recorded file, which is first replaced if this run is recording. */
  public static List<String> recorded(String name, Supplier<? extends Collection<String>> now) {
    if (RECORDING) {
      try {
        Files.writeString(Path.of(FOLDER, name), String.join("\n", now.get()) + "\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return read(name);
  }

  private static List<String> read(String name) {
    try {
      return Files.readAllLines(Path.of(FOLDER, name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
