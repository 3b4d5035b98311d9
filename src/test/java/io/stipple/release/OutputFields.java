package io.stipple.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Writes the fields of a JSON value and their types, one promise a line. */
public final class OutputFields {
  /** Only an OpenCL device has one, and a machine may have none of those. */
  private static final String DEVICE_ID = "id";

  /** Whether these are empty depends on the result. */
  private static final Set<String> SOMETIMES_EMPTY =
      Set.of("warnings", "notes", "outside", "above", "below");

  private OutputFields() {}

  public static SortedSet<String> of(JsonNode output) {
    SortedSet<String> lines = new TreeSet<>();
    addChildren("", output, lines);
    return lines;
  }

  private static void addChildren(String path, JsonNode node, SortedSet<String> lines) {
    if (node.isArray()) {
      node.forEach(element -> add(path + "[]", "", element, lines));
    } else {
      node.properties().forEach(f -> add(path + "." + f.getKey(), f.getKey(), f.getValue(), lines));
    }
  }

  private static void add(String path, String name, JsonNode node, SortedSet<String> lines) {
    String type =
        name.equals(DEVICE_ID) && (node.isNull() || node.isTextual())
            ? "string or null"
            : node.getNodeType().name().toLowerCase(Locale.ROOT);
    lines.add(path + " " + type);
    if (!SOMETIMES_EMPTY.contains(name)) {
      addChildren(path, node, lines);
    }
  }
}
