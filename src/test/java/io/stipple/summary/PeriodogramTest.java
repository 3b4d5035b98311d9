package io.stipple.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.stipple.NotApplicableException;
import io.stipple.compute.Algorithm;
import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import io.stipple.testing.Reference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

class PeriodogramTest {
  @ParameterizedTest
  @MethodSource("io.stipple.testing.Engines#onBoxPatterns")
  void matchesTheReferenceValues(String name, String backend, Algorithm algorithm) {
    Periodogram spectrum =
        Periodogram.of(Reference.pattern(name), 8, Engines.get(backend, algorithm));
    for (JsonNode expected : Reference.values(name).get("periodogram")) {
      JsonNode p = expected.get("p");
      assertThat(spectrum.valueAt(p.get(0).asInt(), p.get(1).asInt()))
          .isCloseTo(expected.get("value").asDouble(), withinPercentage(1e-7));
    }
  }

  @ParameterizedTest
  @FieldSource("io.stipple.testing.Engines#BACKENDS")
  void staysAccurateAtHighFrequencies(String backend) {
    int[] highest = {4096, 256, 20};
    for (int d = 1; d <= 3; d++) {
      Points points = Patterns.uniform(Box.unit(d), 211, d);
      Periodogram spectrum =
          Periodogram.of(points, highest[d - 1], Engines.get(backend, Algorithm.AUTO));
      double[] values = spectrum.values();
      for (int i = values.length - 1; i >= 0; i -= 1 + values.length / 200) {
        assertThat(values[i])
            .isCloseTo(Math.pow(sum(points, spectrum.frequency(i)).abs(), 2), within(1e-9 * 211));
      }
    }
  }

  private static Complex sum(Points points, int... p) {
    Complex sum = Complex.ZERO;
    Box box = points.window().bounds();
    for (int j = 0; j < points.size(); j++) {
      double turns = 0;
      for (int axis = 0; axis < p.length; axis++) {
        turns += p[axis] * (points.column(axis)[j] - box.min(axis)) / box.side(axis);
      }
      sum = sum.add(wave(turns));
    }
    return sum;
  }

  private static Complex wave(double turns) {
    return new Complex(Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns));
  }

  @Test
  void holdsOneOfEachPairOfOppositeFrequencies() {
    Periodogram spectrum = Periodogram.of(Patterns.uniform(Box.unit(3), 30, 1), 2, Engines.auto());
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < spectrum.size(); i++) {
      int[] p = spectrum.frequency(i);
      int[] opposite = Arrays.stream(p).map(component -> -component).toArray();
      assertThat(Arrays.compare(p, opposite)).isPositive();
      assertThat(spectrum.valueAt(opposite)).isEqualTo(spectrum.values()[i]);
      seen.add(Arrays.toString(p));
    }
    assertThat(seen).hasSize((5 * 5 * 5 - 1) / 2);
  }

  @Test
  void theFirstRingIsTheMeanOfFourWavesInAGammaBand() {
    Periodogram spectrum = Periodogram.of(Reference.pattern("cells"), 8, Engines.auto());
    SpectralAverage ring = spectrum.radialAverages().get(0);
    double total =
        spectrum.valueAt(1, 0)
            + spectrum.valueAt(0, 1)
            + spectrum.valueAt(1, 1)
            + spectrum.valueAt(1, -1);
    assertThat(ring.count()).isEqualTo(4);
    assertThat(ring.value()).isCloseTo(total / 4, within(1e-12));
    // From scipy.stats.gamma, with shape 4·42/41.
    assertThat(ring.lower(0.05)).isCloseTo(42 * 0.27810158, within(1e-6));
    assertThat(ring.upper(0.05)).isCloseTo(42 * 2.17536243, within(1e-6));
  }

  @Test
  void rowsShowTheirSpacingAndDirectionInAnOblongWindow() {
    // The rows are the lines 3x/20 + 2y/10 = k, which lie 4 apart, across the direction 53°.
    Points uniform = Patterns.uniform(Box.of(0, 20, 0, 10), 2000, 1);
    Points rows =
        uniform.select(
            IntStream.range(0, 2000)
                .filter(i -> (0.15 * uniform.column(0)[i] + 0.2 * uniform.column(1)[i]) % 1 < 0.5)
                .toArray());
    Periodogram spectrum = Periodogram.of(rows, 12, Engines.auto());
    Comparator<SpectralAverage> byValue = Comparator.comparingDouble(SpectralAverage::value);
    SpectralAverage ring = Collections.max(spectrum.radialAverages(), byValue);
    assertThat(1 / ring.position()).isCloseTo(4, within(1e-12));
    assertThat(ring.pValueIsBound()).isTrue();
    assertThat(Collections.max(spectrum.angularAverages(), byValue).position()).isEqualTo(60);
  }

  @Test
  void aPolygonsOwnSpectrumIsTakenOut() {
    // The mean of exp(2πi(px + qy)) over the triangle under x + y = 1 is 0 unless p, q or p − q is.
    Points points = Patterns.uniform(PolygonWindow.fromWkt("POLYGON((5 0,9 0,5 2,5 0))"), 50, 1);
    Periodogram spectrum = Periodogram.of(points, 6, Engines.auto());
    for (int i = 0; i < spectrum.size(); i++) {
      int p = spectrum.frequency(i)[0];
      int q = spectrum.frequency(i)[1];
      double mean = p * q == 0 ? 1 / (Math.PI * (p + q)) : p == q ? -1 / (Math.PI * p) : 0;
      double rest = sum(points, p, q).subtract(new Complex(0, 50 * mean)).abs();
      assertThat(spectrum.valueAt(p, q))
          .isCloseTo(rest * rest / (1 - mean * mean) / 4, within(1e-10));
    }
  }

  @Test
  void randomPatternsLeaveTheBandsAtTheStatedRate() {
    for (Window box : List.of(Box.unit(1), Box.of(0, 3, 0, 2), Box.unit(3))) {
      assertThat(shareOutside(box, Periodogram::radialAverages)).isBetween(0.04, 0.06);
    }
    assertThat(shareOutside(Box.unit(2), Periodogram::angularAverages)).isBetween(0.04, 0.06);
    Window triangle = PolygonWindow.fromWkt("POLYGON((0 0,4 1,1 3,0 0))");
    assertThat(shareOutside(triangle, Periodogram::radialAverages)).isBetween(0.005, 0.055);
  }

  private static double shareOutside(
      Window window, Function<Periodogram, List<SpectralAverage>> averages) {
    return Periodogram.ofAll(Patterns.uniform(window, 100, 1200, 1), 5, Engines.auto()).stream()
        .flatMap(spectrum -> averages.apply(spectrum).stream())
        .mapToInt(average -> average.pValue() <= 0.05 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void whatIsOffTheGridIsRefused() {
    Points points = Patterns.uniform(Box.unit(2), 5, 1);
    assertThatThrownBy(() -> Periodogram.of(points, 0, Engines.auto()))
        .hasMessageContaining("from 1 to 1024");
    assertThatThrownBy(() -> Periodogram.of(points, Integer.MAX_VALUE, Engines.auto()))
        .hasMessageContaining("from 1 to 1024");
    assertThatThrownBy(() -> Periodogram.of(Patterns.uniform(Box.unit(4), 5, 1), 2, Engines.auto()))
        .isInstanceOf(NotApplicableException.class)
        .hasMessageContaining("1 to 3 dimensions");
    Periodogram spectrum = Periodogram.of(points, 2, Engines.auto());
    assertThat(spectrum.warnings()).anyMatch(warning -> warning.contains("only rough"));
    for (int[] p : new int[][] {{0, 0}, {3, 0}, {1}}) {
      assertThatThrownBy(() -> spectrum.valueAt(p)).hasMessageContaining("from -2 to 2");
    }
  }
}
