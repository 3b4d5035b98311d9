package io.stipple.inference;

import static io.stipple.inference.DistanceRuns.ANALYTIC;
import static io.stipple.inference.DistanceRuns.detail;
import static io.stipple.inference.DistanceRuns.numbers;
import static io.stipple.inference.DistanceRuns.part;
import static io.stipple.testing.DistanceCases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.NotApplicableException;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import io.stipple.testing.DistanceCases;
import io.stipple.testing.Patterns;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpacingTestTest {
  private static final SpacingTest TEST = SpacingTest.defaults();

  /** The clearance changes no faster than the centre moves, so a fine grid brackets its maximum. */
  @ParameterizedTest
  @CsvSource({"1x1, 2", "1x1, 30", "3x1, 60", "1x20, 10"})
  void findsAnEmptyDiscThatNoCentreOnAGridBeats(String sides, int n) {
    Box box = DistanceCases.box(sides);
    for (Points points : Patterns.uniform(box, n, 5, 1)) {
      PartResult part = part(TEST, points, ANALYTIC);
      double radius = detail(part, "radius");
      double[] centre = numbers(part.details().get("centre"));
      assertClose(clearance(points, centre[0], centre[1]), radius, 1e-9);
      assertClose(part.statistic(), Math.PI * radius * radius, 1e-12);
      double best = 0;
      for (int i = 0; i <= 200; i++) {
        for (int j = 0; j <= 200; j++) {
          best = Math.max(best, clearance(points, box.side(0) * i / 200, box.side(1) * j / 200));
        }
      }
      assertThat(radius).isGreaterThanOrEqualTo(best * (1 - 1e-9));
    }
  }

  private static double clearance(Points points, double x, double y) {
    double clearance = points.window().boundaryDistance(x, y);
    for (int i = 0; i < points.size(); i++) {
      double dx = points.column(0)[i] - x;
      double dy = points.column(1)[i] - y;
      clearance = Math.min(clearance, Math.sqrt(dx * dx + dy * dy));
    }
    return clearance;
  }

  @Test
  void findsTheOneMissingPointOfALargeLattice() {
    double[] axis = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    Points lattice = Patterns.grid(Box.of(0, 100, 0, 100), axis, axis);
    assertClose(detail(part(TEST, lattice), "radius"), Math.sqrt(0.5), 1e-9);
    Points holed =
        lattice.select(
            IntStream.range(0, lattice.size()).filter(i -> i != 37 * 101 + 81).toArray());
    PartResult part = part(TEST, DistanceCases.inUtm(holed));
    assertClose(detail(part, "radius"), 1, 1e-9);
    assertClose(numbers(part.details().get("centre")), new double[] {555_081, 4_046_037}, 1e-12);
  }

  /** Identical points at the centre of a square leave a disc in each corner. */
  @Test
  void copesWithIdenticalPoints() {
    double[] middle = new double[5000];
    Arrays.fill(middle, 0.5);
    PartResult part = part(TEST, Points.checked(Box.unit(2), middle, middle));
    assertClose(detail(part, "radius"), 1 - Math.sqrt(0.5), 1e-9);
    assertThat(part.pValue()).isPositive().isLessThan(1e-5);
    assertThat(part.direction()).isEqualTo(Direction.CLUSTERED);
  }

  @Test
  void needsARectangle() {
    for (Window window : List.of(Box.unit(3), DistanceCases.HOLED)) {
      assertThatThrownBy(() -> part(TEST, Patterns.uniform(window, 50, 1)))
          .isInstanceOf(NotApplicableException.class)
          .hasMessageContaining("rectangular window in the plane");
    }
  }
}
