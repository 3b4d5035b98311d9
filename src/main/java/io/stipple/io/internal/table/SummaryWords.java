package io.stipple.io.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The labels of rows that sum up a table, in the main European languages. */
final class SummaryWords {
  private static final int LONGEST = 40;
  private static final int HASHES = 1 << 16;

  /** Ends a word that is only the first of its label. */
  private static final String AND_MORE = "…";

  static final Set<String> TOTALS = words("total totals grandtotal");

  /** These are hardly ever the name of a class, a place or a person. */
  private static final Set<String> CLEAR =
      words(
          """
          total totals grandtotal subtotal sum mean means average avg median stdev stddev std
          standarddeviation stderr standarderror variance minimum maximum skewness kurtosis
          summe gesamt mittelwert durchschnitt standardabweichung stabw stdabw somme moyenne médiane
          écarttype ecarttype suma promedio mediana desviaciónestándar desviacióntípica desvest
          totale somma deviazionestandard devst soma média desviopadrão totaal gemiddelde
          standaarddeviatie razem średnia итого сумма среднее
          """);

  /** These may be: Max is an observer and a gene, SD a state, and N and SE are aspects. */
  private static final Set<String> DOUBTFUL =
      words(
          """
          sd se sem min max n count range mode var cv iqr q1 q3 25% 50% 75% media mittel mw anzahl
          mínimo máximo minimo massimo
          """);

  // Every row's labels come here, and this rules out nearly all with no string made of them.
  private static final BitSet KNOWN_HASHES = new BitSet(HASHES);

  static {
    for (Set<String> words : List.of(CLEAR, DOUBTFUL)) {
      for (String word : words) {
        KNOWN_HASHES.set(word.hashCode() & (HASHES - 1));
      }
    }
  }

  private SummaryWords() {}

  private static Set<String> words(String text) {
    return new HashSet<>(Arrays.asList(text.strip().replace('\n', ' ').split(" ", -1)));
  }

  static boolean isClear(String word) {
    return CLEAR.contains(word) || word.endsWith(AND_MORE);
  }

  /** The word that a field is, or that starts it as in "Mean position"; or nothing. */
  static String of(char[] chars, int from, int to) {
    if (from == to || to - from > LONGEST || (chars[from] < 'A' && chars[to - 1] != '%')) {
      return "";
    }
    String whole = word(chars, from, to);
    for (int at = from; at < to && whole.isEmpty(); at++) {
      if (chars[at] == ' ') {
        String first = word(chars, from, at);
        return CLEAR.contains(first) ? first + AND_MORE : "";
      }
    }
    return whole;
  }

  /** Case and punctuation do not count, and nor does anything in brackets. */
  private static String word(char[] chars, int from, int to) {
    int hash = 0;
    for (int at = from; at < to && chars[at] != '('; at++) {
      hash = counts(chars[at]) ? 31 * hash + Character.toLowerCase(chars[at]) : hash;
    }
    if (!KNOWN_HASHES.get(hash & (HASHES - 1))) {
      return "";
    }
    StringBuilder letters = new StringBuilder();
    for (int at = from; at < to && chars[at] != '('; at++) {
      if (counts(chars[at])) {
        letters.append(Character.toLowerCase(chars[at]));
      }
    }
    String word = letters.toString();
    return CLEAR.contains(word) || DOUBTFUL.contains(word) ? word : "";
  }

  private static boolean counts(char c) {
    return Character.isLetterOrDigit(c) || c == '%';
  }
}
