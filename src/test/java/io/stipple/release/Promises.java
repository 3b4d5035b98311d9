package io.stipple.release;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Compares lists in which each line is one promise, so that an added line breaks none. */
public final class Promises {
  private Promises() {}

  public static List<String> broken(Collection<String> release, Set<String> now) {
    return release.stream()
        .filter(line -> !now.contains(line))
        .map(line -> "gone or changed: " + line)
        .toList();
  }
}
