package io.stipple.release;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Compares the values that a command prints with the release's. Added fields pass. */
public final class OutputValues {
  private static final double TOLERANCE = 1e-9;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern COUNT = Pattern.compile("-?\\d+");
  private static final Set<String> WORDING =
      Set.of("warnings", "notes", "reason", "skipped", "cause", "device", "computedBy");

  /** These depend on the machine, unless the command names them. */
  private static final Set<String> PLANNED = Set.of("backend", "algorithm");

  private final String command;
  private final List<String> faults = new ArrayList<>();

  private OutputValues(String command) {
    this.command = command;
  }

  public static List<String> brokenInJson(String command, JsonNode release, JsonNode now) {
    OutputValues comparison = new OutputValues(command);
    comparison.node("", "", release, now);
    return comparison.faults;
  }

  public static List<String> brokenInCsv(String command, String release, String now) {
    List<String> lostColumns = brokenInHeader(release, now);
    if (!lostColumns.isEmpty()) {
      return lostColumns;
    }
    List<List<String>> before = rows(release);
    List<List<String>> after = rows(now);
    if (before.size() != after.size()) {
      return List.of("had " + before.size() + " rows, has " + after.size());
    }
    OutputValues comparison = new OutputValues(command);
    for (int row = 1; row < before.size(); row++) {
      for (int column = 0; column < before.get(0).size(); column++) {
        String name = before.get(0).get(column);
        String was = before.get(row).get(column);
        String is = after.get(row).get(column);
        if (comparison.isFree(name) ? was.isEmpty() != is.isEmpty() : !sameCell(was, is)) {
          comparison.changed("row " + row + ", " + name, was, is);
        }
      }
    }
    return comparison.faults;
  }

  /** Scripts read columns by position, so new ones may only come last. */
  public static List<String> brokenInHeader(String release, String now) {
    List<String> was = rows(release).get(0);
    List<String> is = rows(now).get(0);
    return is.size() >= was.size() && is.subList(0, was.size()).equals(was)
        ? List.of()
        : List.of("the columns were " + was + ", are " + is);
  }

  private void node(String path, String name, JsonNode was, JsonNode is) {
    if (is.isMissingNode()) {
      faults.add(path + " is gone");
    } else if (was.getNodeType() != is.getNodeType()) {
      changed(path, was, is);
    } else if (was.isNumber()) {
      if (!sameNumber(was.asText(), is.asText())) {
        changed(path, was, is);
      }
    } else if (was.isObject()) {
      for (Map.Entry<String, JsonNode> field : was.properties()) {
        String key = field.getKey();
        node(path + "." + key, key, field.getValue(), is.path(key));
      }
    } else if (!isFree(name)) {
      if (was.isArray() && was.size() == is.size()) {
        for (int i = 0; i < was.size(); i++) {
          node(path + "[" + i + "]", name, was.get(i), is.get(i));
        }
      } else if (!was.equals(is)) {
        changed(path, was, is);
      }
    }
  }

  private boolean isFree(String name) {
    return WORDING.contains(name) || (PLANNED.contains(name) && !command.contains("--" + name));
  }

  private void changed(String where, Object was, Object is) {
    faults.add(where + " was " + was + ", is " + is);
  }

  /** A cell may hold numbers among text, as in "k=5.0 r=0.12". */
  private static boolean sameCell(String was, String is) {
    if (!NUMBER.matcher(was).replaceAll("0").equals(NUMBER.matcher(is).replaceAll("0"))) {
      return false;
    }
    List<String> before = NUMBER.matcher(was).results().map(MatchResult::group).toList();
    List<String> after = NUMBER.matcher(is).results().map(MatchResult::group).toList();
    for (int i = 0; i < before.size(); i++) {
      if (!sameNumber(before.get(i), after.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static boolean sameNumber(String was, String is) {
    if (COUNT.matcher(was).matches()) {
      return was.equals(is);
    }
    double expected = Double.parseDouble(was);
    return Math.abs(Double.parseDouble(is) - expected) <= TOLERANCE * Math.abs(expected);
  }

  private static List<List<String>> rows(String csv) {
    return CsvReader.builder().ofCsvRecord(csv).stream().map(CsvRecord::getFields).toList();
  }
}
