package io.stipple.io.internal.columns;

import io.stipple.io.internal.columns.Axes.Form;
import io.stipple.io.internal.columns.Axes.Standing;
import io.stipple.io.internal.columns.KnownNames.NameSet;
import io.stipple.io.internal.columns.KnownNames.WordPair;
import io.stipple.io.internal.rows.Surface;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the sets of columns whose names say that they are coordinates. */
public final class AxisNames {
  private static final int LONGEST_NAME = 100;

  private final List<String> names;
  private final List<String> keys = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();

  AxisNames(List<String> names) {
    this.names = names;
    for (String name : names) {
      String key = name.length() > LONGEST_NAME ? "" : key(name);
      positions.putIfAbsent(key, keys.size());
      keys.add(key);
    }
  }

  /** A name in lower case, with single spaces for its punctuation. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : composed(name).toLowerCase(Locale.ROOT).toCharArray()) {
      if (Character.isLetterOrDigit(c)) {
        key.append(c);
      } else if (key.length() > 0 && key.charAt(key.length() - 1) != ' ') {
        key.append(' ');
      }
    }
    return key.toString().strip();
  }

  /** macOS may store ä as two characters. The normaliser is slow to load, so it waits for one. */
  private static String composed(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.getType(name.charAt(i)) == Character.NON_SPACING_MARK) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
      }
    }
    return name;
  }

  static List<String> words(String key) {
    return Arrays.asList(key.split(" ", -1));
  }

  /**
   * Whether a row reads as the header of a table of points.
   *
   * @param mayBeData whether it looks like a row of data, so that only the usual names count
   */
  public static boolean areCoordinates(List<String> row, boolean mayBeData) {
    for (Axes axes : new AxisNames(row).candidates()) {
      if (!mayBeData || axes.standing() != Standing.OTHER) {
        return true;
      }
    }
    return row.size() == 1 && row.get(0).equalsIgnoreCase("x");
  }

  /** VizieR's _RAJ2000 beside RAJ2000 is the same position, and so no repeat. */
  boolean isRepeated(int column) {
    String name = names.get(column);
    boolean hasTwin =
        name.startsWith("_") ? names.contains(name.substring(1)) : names.contains("_" + name);
    return Collections.frequency(keys, keys.get(column)) > (hasTwin ? 2 : 1);
  }

  /** The column with this key, or −1. */
  int find(String key) {
    return positions.getOrDefault(key, -1);
  }

  /** Every set of columns that could be the coordinates, the best first. */
  List<Axes> candidates() {
    List<Axes> found = new ArrayList<>();
    for (int order = 0; order < KnownNames.NAME_SETS.size(); order++) {
      addKnown(KnownNames.NAME_SETS.get(order), order, found);
    }
    // The table has the last word on the columns that it knows.
    BitSet known = new BitSet();
    for (Axes axes : found) {
      if (axes.standing() != Standing.BOX) {
        known.set(axes.columns().get(0));
      }
    }
    for (int column = 0; column < keys.size(); column++) {
      if (find(keys.get(column)) == column && !known.get(column)) {
        addPartnered(column, found);
      }
    }
    found.sort(null);
    if (found.isEmpty() || found.get(0).standing() == Standing.OTHER) {
      addNumbered(found);
    }
    if (found.isEmpty()) {
      addUnlike(found);
    }
    return found;
  }

  private void addKnown(NameSet set, int order, List<Axes> found) {
    List<Integer> columns = new ArrayList<>();
    for (String name : set.names()) {
      int column = findKnown(name);
      if (column >= 0) {
        columns.add(column);
      } else if (set.form() != Form.POINT || columns.size() < 2) {
        return;
      }
    }
    for (String name : set.alsoNeeded()) {
      if (findKnown(name) < 0) {
        return;
      }
    }
    boolean ordered = set.standing() != Standing.CORNER;
    found.add(new Axes(set.form(), columns, set.standing(), ordered ? order : Axes.UNORDERED));
  }

  private int findKnown(String name) {
    return Character.isUpperCase(name.charAt(0)) ? names.indexOf(name) : find(name);
  }

  private void addPartnered(int column, List<Axes> found) {
    String key = keys.get(column);
    for (WordPair pair : KnownNames.WORD_PAIRS) {
      boolean usual = pair.standing() == Standing.PLAIN;
      int at = usual ? indexOfWord(key, pair.first()) : key.indexOf(pair.first());
      if (at >= 0 && addPair(column, at, pair, found)) {
        return;
      }
    }
    WordPair letters = new WordPair(Standing.PLAIN, Surface.PLANE, "x", "y");
    int at = key.indexOf('x');
    while (at >= 0 && !addPair(column, at, letters, found)) {
      at = key.indexOf('x', at + 1);
    }
  }

  /** A long word may be run together with others, as in decimalLongitude. */
  static int indexOfWord(String key, String word) {
    return word.length() > 4 ? key.indexOf(word) : (" " + key + " ").indexOf(" " + word + " ");
  }

  /** Adds a column and its partner, whose name differs only in one stretch. */
  private boolean addPair(int column, int at, WordPair pair, List<Axes> found) {
    String before = keys.get(column).substring(0, at);
    String after = keys.get(column).substring(at + pair.first().length());
    int second = find(before + pair.second() + after);
    if (second < 0) {
      return false;
    }
    Standing standing = standing((before + " " + after).strip(), pair.standing());
    if (standing != Standing.NONE) {
      int third = find(before + "z" + after);
      List<Integer> columns = third < 0 ? List.of(column, second) : List.of(column, second, third);
      found.add(new Axes(Form.POINT, columns, standing, Axes.UNORDERED));
    }
    int right = find(keys.get(column).replace("min", "max"));
    int bottom = find(keys.get(second).replace("min", "max"));
    if (right >= 0 && bottom >= 0 && right != column) {
      found.add(
          new Axes(Form.BOX, List.of(column, second, right, bottom), Standing.BOX, Axes.UNORDERED));
    }
    return true;
  }

  /** The stem is what two names hold apart from the axis. */
  private static Standing standing(String stem, Standing unqualified) {
    Standing worst = unqualified;
    for (String word : words(stem)) {
      Standing standing = KnownNames.STANDING_BY_WORD.getOrDefault(word, unqualified);
      worst = standing.compareTo(worst) > 0 ? standing : worst;
    }
    boolean isGlobal = stem.contains("global") || stem.equals("g");
    return isGlobal && worst != Standing.NONE && unqualified == Standing.PLAIN
        ? Standing.GLOBAL
        : worst;
  }

  private void addNumbered(List<Axes> found) {
    for (String prefix : List.of("x", "x ")) {
      List<Integer> columns = new ArrayList<>();
      for (int i = find(prefix + 0) >= 0 ? 0 : 1; find(prefix + i) >= 0; i++) {
        columns.add(find(prefix + i));
      }
      if (columns.size() > 1) {
        found.add(0, new Axes(Form.NUMBERED, columns));
      }
    }
  }

  /** Degrees whose names differ in more than the axis, as "Lon (E)" and "Latitude (N)" do. */
  private void addUnlike(List<Axes> found) {
    for (Surface surface : List.of(Surface.EARTH, Surface.SKY, Surface.GALACTIC)) {
      List<Integer> east = new ArrayList<>();
      List<Integer> north = new ArrayList<>();
      for (int column = 0; column < keys.size(); column++) {
        String key = keys.get(column);
        boolean isEast = DegreeNames.standing(key, surface, true) != Standing.NONE;
        boolean isNorth = DegreeNames.standing(key, surface, false) != Standing.NONE;
        if (isEast != isNorth && standing(key, Standing.OTHER) != Standing.NONE) {
          (isEast ? east : north).add(column);
        }
      }
      if (east.size() == 1 && north.size() == 1) {
        found.add(
            new Axes(
                Form.POINT, List.of(east.get(0), north.get(0)), Standing.OTHER, Axes.UNORDERED));
      }
    }
  }
}
