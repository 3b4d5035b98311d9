package io.stipple.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.TypedPattern;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The classic patterns, and the values that other software found for them. */
public final class Reference {
  public static final List<String> BOX_PATTERNS =
      List.of(
          "japanesepines",
          "cells",
          "redwood",
          "finpines",
          "swedishpines",
          "longleaf",
          "bei",
          "lansing");
  public static final List<String> POLYGON_PATTERNS = List.of("urkiola", "demopat");

  private static final Path DATA = Path.of(System.getProperty("stipple.data", "../shared/data"));
  private static final Path INPUTS =
      Path.of(System.getProperty("stipple.inputs", "../shared/inputs"));
  private static final JsonNode VALUES = json("patterns.json");

  private Reference() {}

  /** A file of src/test/resources/reference. */
  public static JsonNode json(String file) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + file)) {
      return new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode values(String name) {
    return VALUES.get("patterns").get(name);
  }

  public static double[] doubles(JsonNode array) {
    double[] values = new double[array.size()];
    Arrays.setAll(values, i -> array.get(i).asDouble());
    return values;
  }

  /** A data file; the test is skipped if it is one of those that are not shipped, and is absent. */
  public static Path file(String name) {
    Path example = Path.of("examples", name);
    if (Files.exists(example)) {
      return example;
    }
    return present(DATA.resolve(name), "stipple.data");
  }

  /** The folder of files that hold one pattern in many formats. It is not shipped either. */
  public static Path inputs() {
    return present(INPUTS, "stipple.inputs");
  }

  /** Skips the test if the path is absent, unless -Dstipple.requireData=true makes that fail. */
  private static Path present(Path path, String property) {
    if (!Files.exists(path)) {
      String reason = "there is no " + path + " (-D" + property + ")";
      return Boolean.getBoolean("stipple.requireData") ? fail(reason) : abort(reason);
    }
    return path;
  }

  /** A pattern whose third column is its types. */
  public static TypedPattern typed(String name) {
    try {
      return TypedPattern.of(
          pattern(name),
          Files.readAllLines(file(name + ".csv")).stream()
              .skip(1)
              .map(line -> line.split(",", -1)[2])
              .toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Points pattern(String name) {
    try {
      List<String[]> rows =
          Files.readAllLines(file(name + ".csv")).stream()
              .skip(1)
              .map(line -> line.split(",", -1))
              .toList();
      String limits = values(name).get("window").asText();
      Window window =
          limits.endsWith(".wkt")
              ? PolygonWindow.fromWkt(Files.readString(file(limits)))
              : Box.of(
                  Arrays.stream(limits.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
      return Points.checked(
          window,
          rows.stream().mapToDouble(row -> Double.parseDouble(row[0])).toArray(),
          rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
