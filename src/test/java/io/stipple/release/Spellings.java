package io.stipple.release;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Tries the values that a command must accept. */
public final class Spellings {
  private Spellings() {}

  /**
   * The values that are refused, and the synonyms that give another result.
   *
   * @param command has {} where the value goes
   * @param values separated by spaces, with synonyms joined by ~
   * @param run gives a command's output, or throws an AssertionError
   */
  public static List<String> broken(String command, String values, UnaryOperator<String> run) {
    List<String> faults = new ArrayList<>();
    for (String synonyms : values.split(" +", -1)) {
      String first = null;
      for (String value : synonyms.split("~", -1)) {
        try {
          String output = run.apply(command.replace("{}", value));
          if (first == null) {
            first = output;
          } else if (!output.equals(first)) {
            faults.add(value + " has another meaning than the rest of " + synonyms);
          }
        } catch (AssertionError refusal) {
          faults.add(value + " is refused: " + refusal.getMessage());
        }
      }
    }
    return faults;
  }
}
