package io.stipple.io.internal.text;

import io.stipple.InvalidInputException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A file or a stream to read, with its name for messages. */
public final class Source {
  private final String name;
  private final @Nullable InputStream stream;

  private Source(String name, @Nullable InputStream stream) {
    this.name = name;
    this.stream = stream;
  }

  /** A command-line argument: a file's name, or {@code -} for standard input. */
  public static Source of(String argument, InputStream standardInput) {
    return argument.equals("-")
        ? new Source("standard input", standardInput)
        : new Source(argument, null);
  }

  public String name() {
    return name;
  }

  /** What progress is called while this is read. */
  public String task() {
    return "reading " + name;
  }

  boolean isRegularFile() {
    return stream == null && new File(name).isFile();
  }

  /** The number of bytes, or 0 where that is not known. */
  long size() {
    return stream == null ? new File(name).length() : 0;
  }

  InputStream open() throws IOException {
    if (stream != null) {
      return stream;
    }
    File file = new File(name);
    if (!file.exists()) {
      throw new InvalidInputException("no such file (not found)");
    }
    if (file.isDirectory()) {
      throw new InvalidInputException("this is a directory, not a file");
    }
    return new FileInputStream(file);
  }
}
