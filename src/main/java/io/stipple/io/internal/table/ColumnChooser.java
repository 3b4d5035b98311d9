package io.stipple.io.internal.table;

import io.stipple.InvalidInputException;
import io.stipple.geometry.Box;
import io.stipple.io.internal.rows.AxisNames;
import io.stipple.io.internal.rows.AxisNames.Axes;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.Remarks;
import io.stipple.io.internal.window.WindowSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decides which of a table's columns are the coordinates, or says why that cannot be told. */
final class ColumnChooser {
  private static final Set<String> ROW_NUMBERS =
      Set.of("", "id", "index", "no", "nr", "n", "row", "unnamed 0");

  private final List<String> names;
  private final AxisNames axisNames;
  private final int windowDimension;
  private final Remarks remarks;

  /** The window's dimension is 0 where it does not have one yet. */
  ColumnChooser(List<String> names, int windowDimension, Remarks remarks) {
    this.names = names;
    this.axisNames = new AxisNames(names);
    this.windowDimension = windowDimension;
    this.remarks = remarks;
  }

  /** Whether a row reads as the header of a table of points. */
  static boolean namesCoordinates(List<String> row, List<String> requested) {
    if (requested.stream().anyMatch(name -> !isPosition(name))
        && requested.stream().allMatch(name -> row.stream().anyMatch(same(name)))) {
      return true;
    }
    return !new AxisNames(row).candidates().isEmpty()
        || (row.size() == 1 && row.get(0).equalsIgnoreCase("x"));
  }

  private static Predicate<String> same(String name) {
    return name.strip()::equalsIgnoreCase;
  }

  private static boolean isPosition(String name) {
    return name.strip().matches("\\d{1,6}");
  }

  /** The column that an option names: exactly, else loosely, else by its position from 1. */
  int resolve(String name, String option) {
    String key = AxisNames.key(name);
    List<Predicate<String>> ways =
        List.of(
            name.strip()::equals,
            same(name),
            other -> !key.isEmpty() && key.equals(AxisNames.key(other)));
    for (Predicate<String> way : ways) {
      int[] found = IntStream.range(0, names.size()).filter(i -> way.test(names.get(i))).toArray();
      if (found.length == 1) {
        return found[0];
      }
      if (found.length > 1) {
        throw new InvalidInputException(
            "several columns are named "
                + Messages.quote(name)
                + ": give "
                + option
                + " a position, such as "
                + (found[0] + 1)
                + " or "
                + (found[1] + 1));
      }
    }
    int position = isPosition(name) ? Integer.parseInt(name.strip()) : 0;
    if (position < 1 || position > names.size()) {
      throw new InvalidInputException(
          option + ": there is no column " + Messages.quote(name) + ". " + listing());
    }
    return position - 1;
  }

  /** The columns of {@code --columns}. */
  List<Integer> requested(List<String> requested) {
    List<Integer> columns = new ArrayList<>();
    for (String name : requested) {
      columns.add(resolve(name, "--columns"));
    }
    if (new HashSet<>(columns).size() < columns.size()) {
      throw new InvalidInputException("--columns names the same column twice");
    }
    return fitted(columns);
  }

  /**
   * The columns that the names, or failing that the numbers, leave no doubt about.
   *
   * @param numeric the columns that hold numbers
   * @param reserved the columns of {@code --group} and {@code --where}
   */
  List<Integer> detected(boolean hasHeader, BitSet numeric, BitSet reserved) {
    List<Axes> candidates = axisNames.candidates();
    List<Integer> columns =
        candidates.isEmpty() ? unnamed(hasHeader, numeric, reserved) : named(candidates);
    for (int column : columns) {
      if (axisNames.isRepeated(column)) {
        throw ambiguous("several columns are named " + Messages.quote(names.get(column)));
      }
    }
    return fitted(columns);
  }

  private List<Integer> named(List<Axes> candidates) {
    List<Axes> global = candidates.stream().filter(Axes::isGlobal).toList();
    List<Axes> best = global.isEmpty() ? candidates : global;
    if (best.size() > 1) {
      throw ambiguous(
          "the coordinates could be " + pair(best.get(0)) + ", or " + pair(best.get(1)));
    }
    Axes axes = best.get(0);
    if (candidates.size() > 1) {
      Axes other = candidates.get(candidates.get(0).equals(axes) ? 1 : 0);
      remarks.note("the global coordinates " + pair(axes) + " were preferred to " + pair(other));
    }
    List<Integer> columns = new ArrayList<>(axes.columns());
    if (axes.numbered()) {
      return columns;
    }
    if (columns.size() == 3 && windowDimension < 3) {
      remarks.note(
          "the column "
              + Messages.quote(names.get(columns.remove(2)))
              + " was left out; to use it, give --window or --columns three axes");
    }
    for (String further : List.of("w", "t")) {
      if (columns.size() >= 3 && columns.size() < windowDimension && axisNames.find(further) >= 0) {
        columns.add(axisNames.find(further));
      }
    }
    return columns;
  }

  private List<Integer> unnamed(boolean hasHeader, BitSet numeric, BitSet reserved) {
    int x = axisNames.find("x");
    List<Integer> others = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      boolean counts = hasHeader ? !names.get(column).isEmpty() : numeric.get(column);
      if (counts && !reserved.get(column) && !(x >= 0 && isRowNumber(column))) {
        others.add(column);
      }
    }
    if (x >= 0 && (windowDimension == 1 || others.size() == 1)) {
      return List.of(x);
    }
    boolean allNumbers = others.stream().allMatch(i -> numeric.get(i) && !isRowNumber(i));
    if (!allNumbers || others.isEmpty()) {
      throw ambiguous("no columns are named like coordinates");
    }
    if (others.size() > 2 && others.size() != windowDimension) {
      throw ambiguous(others.size() + " columns hold numbers, and none is named like a coordinate");
    }
    return others;
  }

  private boolean isRowNumber(int column) {
    String key = AxisNames.key(names.get(column));
    return ROW_NUMBERS.contains(key) || key.endsWith(" id");
  }

  private List<Integer> fitted(List<Integer> columns) {
    if (columns.size() > Box.MAX_DIMENSION) {
      throw new InvalidInputException(
          columns.size() + " coordinate columns are more than the limit of " + Box.MAX_DIMENSION);
    }
    if (windowDimension != 0 && windowDimension != columns.size()) {
      throw new InvalidInputException(
          WindowSpec.mismatch(windowDimension, columns.size())
              + " (from "
              + Messages.list(columns.stream().map(names::get).toList())
              + "): change --window, or choose others with --columns");
    }
    return columns;
  }

  private String pair(Axes axes) {
    return Messages.quote(names.get(axes.columns().get(0)))
        + " and "
        + Messages.quote(names.get(axes.columns().get(1)));
  }

  private InvalidInputException ambiguous(String cause) {
    return new InvalidInputException(
        cause
            + ". "
            + listing()
            + ". Choose the coordinates with --columns, by name or by position from 1");
  }

  private String listing() {
    return "The columns are " + Messages.list(names);
  }
}
