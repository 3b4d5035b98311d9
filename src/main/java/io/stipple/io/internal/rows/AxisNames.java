package io.stipple.io.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the sets of columns whose names say that they are coordinates. */
public final class AxisNames {
  private static final int LONGEST_NAME = 100;

  private static final Set<String> LONGITUDE = Set.of("lon", "long", "lng", "longitude");
  private static final Set<String> LATITUDE = Set.of("lat", "latitude");

  /** Words that stand for the first and the second axis, as x and y do. */
  private static final List<List<String>> WORD_PAIRS =
      List.of(
          List.of("longitude", "latitude"),
          List.of("long", "lat"),
          List.of("lon", "lat"),
          List.of("lng", "lat"),
          List.of("easting", "northing"),
          List.of("east", "north"),
          List.of("ra", "dec"));

  /** Beside x and y, these words name something other than a place. */
  private static final Set<String> NOT_POSITIONS =
      Set.of(
          ("err error sigma sd std stdev se var variance uncertainty precision accuracy size width"
                  + " length radius scale res resolution v vel velocity speed d delta drift shift"
                  + " min max b bbox bounding feret pm l")
              .split(" ", -1));

  /**
   * Columns that go together.
   *
   * @param columns their positions, in the order of the axes
   * @param stem what the names hold apart from the axis
   * @param numbered whether they are x1, x2 and so on, which are all used by default
   */
  public record Axes(List<Integer> columns, String stem, boolean numbered) {
    public boolean isGlobal() {
      return stem.contains("global") || stem.equals("g");
    }
  }

  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  public AxisNames(List<String> names) {
    for (String name : names) {
      String key = name.length() > LONGEST_NAME ? "" : key(name);
      positions.putIfAbsent(key, keys.size());
      keys.add(key);
    }
  }

  /** A name in lower case, with single spaces for its punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      } else if (key.length() > 0 && key.charAt(key.length() - 1) != ' ') {
        key.append(' ');
      }
    }
    return key.toString().strip();
  }

  /** The sphere that two columns lie on, if their names say that they are degrees, east first. */
  public static Surface surface(String first, String second) {
    List<String> east = words(key(first));
    List<String> north = words(key(second));
    if (names(east, LONGITUDE, "longitude") && names(north, LATITUDE, "latitude")) {
      return Surface.EARTH;
    }
    return east.contains("ra") && north.contains("dec") ? Surface.SKY : Surface.PLANE;
  }

  private static boolean names(List<String> words, Set<String> shortForms, String inFull) {
    return words.stream().anyMatch(word -> shortForms.contains(word) || word.contains(inFull));
  }

  private static List<String> words(String key) {
    return Arrays.asList(key.split(" ", -1));
  }

  public boolean isRepeated(int column) {
    return Collections.frequency(keys, keys.get(column)) > 1;
  }

  /** The column with this key, or −1. */
  public int find(String key) {
    return positions.getOrDefault(key, -1);
  }

  /** Every set of two or more columns that could be the coordinates. */
  public List<Axes> candidates() {
    List<Axes> found = new ArrayList<>();
    for (int column = 0; column < keys.size(); column++) {
      if (find(keys.get(column)) == column && !addWordPair(column, found)) {
        addLetterPair(column, found);
      }
    }
    if (found.isEmpty()) {
      addNumbered(found);
    }
    return found;
  }

  private boolean addWordPair(int column, List<Axes> found) {
    String key = keys.get(column);
    for (List<String> pair : WORD_PAIRS) {
      String first = pair.get(0);
      // A long word may be run together with others, as in decimalLongitude.
      int at =
          first.length() > 4 ? key.indexOf(first) : (" " + key + " ").indexOf(" " + first + " ");
      if (at >= 0 && addPair(column, at, first.length(), pair.get(1), found)) {
        return true;
      }
    }
    return false;
  }

  private void addLetterPair(int column, List<Axes> found) {
    String key = keys.get(column);
    int at = key.indexOf('x');
    while (at >= 0 && !addPair(column, at, 1, "y", found)) {
      at = key.indexOf('x', at + 1);
    }
  }

  /** Adds a column and its partner, whose name differs only in one stretch. */
  private boolean addPair(int column, int at, int length, String partner, List<Axes> found) {
    String before = keys.get(column).substring(0, at);
    String after = keys.get(column).substring(at + length);
    int second = find(before + partner + after);
    if (second < 0) {
      return false;
    }
    String stem = (before + " " + after).strip();
    if (Collections.disjoint(words(stem), NOT_POSITIONS)) {
      int third = find(before + "z" + after);
      found.add(
          new Axes(
              third < 0 ? List.of(column, second) : List.of(column, second, third), stem, false));
    }
    return true;
  }

  private void addNumbered(List<Axes> found) {
    for (String prefix : List.of("x", "x ")) {
      List<Integer> columns = new ArrayList<>();
      for (int i = find(prefix + 0) >= 0 ? 0 : 1; find(prefix + i) >= 0; i++) {
        columns.add(find(prefix + i));
      }
      if (columns.size() > 1) {
        found.add(new Axes(columns, "", true));
      }
    }
  }
}
