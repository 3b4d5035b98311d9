package io.stipple.io.internal.columns;

import io.stipple.io.internal.columns.Axes.Standing;
import io.stipple.io.internal.columns.KnownNames.NameSet;
import io.stipple.io.internal.columns.KnownNames.WordPair;
import io.stipple.io.internal.rows.Surface;
import java.util.Collections;
import java.util.List;

/**
 * What the names of two columns say of degrees.
 *
 * @param certain whether values outside degrees are a fault, and not a sign of some other meaning
 */
record DegreeNames(Surface surface, boolean certain) {
  private static final DegreeNames PLANAR = new DegreeNames(Surface.PLANE, true);

  /** The sphere that two columns lie on if the first is the eastward one, or else the plane. */
  static DegreeNames of(String first, String second) {
    String east = AxisNames.key(first);
    String north = AxisNames.key(second);
    for (Surface surface : List.of(Surface.EARTH, Surface.SKY, Surface.GALACTIC)) {
      List<Standing> both = List.of(standing(east, surface, true), standing(north, surface, false));
      if (!both.contains(Standing.NONE)) {
        return new DegreeNames(surface, !both.contains(Standing.OTHER));
      }
    }
    for (NameSet set : KnownNames.NAME_SETS) {
      List<String> known = set.names().subList(0, 2);
      if (known.equals(List.of(east, north)) || known.equals(List.of(first, second))) {
        return new DegreeNames(set.surface(), set.surface() == Surface.PLANE);
      }
    }
    for (WordPair pair : KnownNames.WORD_PAIRS) {
      if (pair.surface() != Surface.PLANE
          && differOnlyIn(pair.first(), pair.second(), east, north)) {
        return new DegreeNames(pair.surface(), false);
      }
    }
    boolean namesDatum =
        !Collections.disjoint(AxisNames.words(east.replace('x', ' ')), KnownNames.DEGREE_WORDS);
    return namesDatum && differOnlyIn("x", "y", east, north)
        ? new DegreeNames(Surface.EARTH, false)
        : PLANAR;
  }

  private static boolean differOnlyIn(String first, String second, String east, String north) {
    int at = east.indexOf(first);
    return at >= 0
        && north.equals(east.substring(0, at) + second + east.substring(at + first.length()));
  }

  /** How well a name, on its own, names the eastward or the northward axis of a sphere. */
  static Standing standing(String key, Surface surface, boolean eastward) {
    for (WordPair pair : KnownNames.WORD_PAIRS) {
      String word = eastward ? pair.first() : pair.second();
      // Away from its partner, "de" is a common word.
      if (pair.surface() == surface
          && key.contains(word)
          && !word.equals("de")
          && AxisNames.indexOfWord(key, word) >= 0) {
        return pair.standing();
      }
    }
    return Standing.NONE;
  }
}
