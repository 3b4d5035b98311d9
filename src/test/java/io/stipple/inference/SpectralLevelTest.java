package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.inference.SpectralComparison.Method;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often the spectral comparison rejects two uniform patterns, at 5%. */
@Tag("slow")
class SpectralLevelTest {
  private static final int PAIRS = 10_000;

  @ParameterizedTest
  @CsvSource({
    "2, 8, 128, 128",
    "2, 8, 1000, 1000",
    "2, 8, 200, 1000",
    "1, 32, 200, 200",
    "3, 3, 200, 200"
  })
  void holdsItsLevelInABox(int d, int maxFrequency, int nA, int nB) {
    assertThat(rates(Box.unit(d), "d = " + d, maxFrequency, nA, nB))
        .allSatisfy(rate -> assertThat(rate).isBetween(0.015, 0.065));
  }

  @Test
  void isConservativeInAPolygon() {
    assertThat(rates(Reference.pattern("demopat").window(), "demopat", 8, 200, 200))
        .allSatisfy(rate -> assertThat(rate).isBetween(0.005, 0.055));
  }

  @Test
  void rejectsTooOftenWhereItWarnsOfTooFewPoints() {
    assertThat(rates(Box.unit(2), "d = 2", 8, 5, 5)).anyMatch(rate -> rate > 0.065);
  }

  /** For each method with a p-value, and then for their combination. */
  private static List<Double> rates(Window window, String name, int maxFrequency, int nA, int nB) {
    SpectralComparison comparison =
        SpectralComparison.defaults().withMaxFrequency(maxFrequency).withNormalising(true);
    List<ComparisonResult> results = new ArrayList<>();
    for (int batch = 0; results.size() < PAIRS; batch++) {
      results.addAll(
          comparison.runAll(
              Patterns.uniform(window, nA, 1000, 2L * batch),
              Patterns.uniform(window, nB, 1000, 2L * batch + 1),
              Engines.auto()));
    }
    List<Double> rates = new ArrayList<>();
    for (Method method : List.of(Method.COUNT, Method.LOG_RATIO, Method.CLRT, Method.KS)) {
      rates.add(rate(results, result -> result.pValue(method)));
    }
    rates.add(rate(results, ComparisonResult::pValue));
    System.out.printf(
        Locale.ROOT,
        "%s, P = %d, n = %d and %d: count, log-ratio, clrt, ks, Bonferroni reject %s%n",
        name,
        maxFrequency,
        nA,
        nB,
        rates);
    return rates;
  }

  private static double rate(List<ComparisonResult> results, ToDoubleFunction<ComparisonResult> p) {
    return results.stream().filter(result -> p.applyAsDouble(result) <= 0.05).count()
        / (double) PAIRS;
  }
}
