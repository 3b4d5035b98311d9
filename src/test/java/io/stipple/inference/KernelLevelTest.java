package io.stipple.inference;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.inference.DiscrepancyTest.Kind;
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

/** How often the product-kernel tests reject uniform patterns. */
@Tag("slow")
class KernelLevelTest {
  private static final int PATTERNS = 20_000;

  @ParameterizedTest
  @CsvSource({"200, 2", "200, 3", "2000, 2", "200, 1", "200, 6"})
  void theCharacteristicFunctionTestHoldsItsLevel(int n, int d) {
    List<TestResult> results = byFormula(CharacteristicFunctionTest.omnibus(), n, d);
    assertParts(results, "n = " + n + ", d = " + d, true);
    assertThat(rate(results, TestResult::pValue, 0.05)).isLessThanOrEqualTo(0.055);
  }

  @Test
  @Tag("long")
  void theCharacteristicFunctionTestHoldsItsLevelOnManyPointsInSpace() {
    theCharacteristicFunctionTestHoldsItsLevel(2000, 3);
  }

  @ParameterizedTest
  @CsvSource({"200, 2", "200, 3"})
  void everyDiscrepancyHoldsItsLevel(int n, int d) {
    assertParts(
        byFormula(DiscrepancyTest.of(Kind.values()), n, d), "n = " + n + ", d = " + d, true);
  }

  @ParameterizedTest
  @CsvSource({"200, 2", "200, 3"})
  void theBickelRosenblattTestHoldsItsLevel(int n, int d) {
    RandomnessTest test = BickelRosenblattTest.atBandwidths(0.05, 0.1, 0.5);
    assertParts(byFormula(test, n, d), "n = " + n + ", d = " + d, true);
  }

  @Test
  void simulationHoldsTheLevelInAPolygonWithAHole() {
    Window window = Reference.pattern("demopat").window();
    TestOptions options = TestOptions.defaults().withReplicates(PATTERNS - 1);
    for (RandomnessTest test :
        List.of(CharacteristicFunctionTest.omnibus(), DiscrepancyTest.of(Kind.values()))) {
      assertParts(
          test.runAll(Patterns.uniform(window, 112, PATTERNS, 1), Engines.auto(), options),
          "n = 112, demopat",
          false);
    }
  }

  private static List<TestResult> byFormula(RandomnessTest test, int n, int d) {
    List<TestResult> results = new ArrayList<>();
    for (int batch = 0; results.size() < PATTERNS; batch++) {
      results.addAll(
          test.runAll(
              Patterns.uniform(Box.unit(d), n, 1000, batch),
              Engines.auto(),
              TestOptions.defaults()));
    }
    return results;
  }

  private static void assertParts(List<TestResult> results, String setting, boolean analytic) {
    TestResult first = results.get(0);
    List<double[]> rates = new ArrayList<>();
    for (int k = 0; k < first.parts().size(); k++) {
      int index = k;
      ToDoubleFunction<TestResult> p = result -> result.parts().get(index).pValue();
      PartResult part = first.parts().get(k);
      rates.add(print(results, p, setting + ", " + part.parameters() + ", " + part.nullLaw()));
    }
    print(results, TestResult::pValue, setting + ", Bonferroni");
    assertThat(first.parts()).allMatch(part -> (part.replicates() == 0) == analytic);
    for (double[] rate : rates) {
      assertThat(rate[0]).isBetween(0.04, 0.06);
      assertThat(rate[1]).isBetween(0.006, 0.014);
    }
  }

  private static double[] print(
      List<TestResult> results, ToDoubleFunction<TestResult> p, String what) {
    double[] rates = {rate(results, p, 0.05), rate(results, p, 0.01)};
    System.out.printf(
        Locale.ROOT,
        "%s, %s: %.2f%% at 5%%, %.2f%% at 1%%%n",
        results.get(0).method(),
        what,
        100 * rates[0],
        100 * rates[1]);
    return rates;
  }

  private static double rate(
      List<TestResult> results, ToDoubleFunction<TestResult> p, double alpha) {
    return results.stream().filter(result -> p.applyAsDouble(result) <= alpha).count()
        / (double) results.size();
  }
}
