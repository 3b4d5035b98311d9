package io.stipple.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DuplicatesTest {
  @Test
  void aLargePatternKeepsTheFirstOfEachPoint() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x =
        random
            .ints(100_000, -200, 200)
            .mapToDouble(k -> k == 0 && random.nextBoolean() ? -0.0 : k)
            .toArray();
    double[] y = random.ints(x.length, -200, 200).asDoubleStream().toArray();
    Set<List<Double>> seen = new HashSet<>();
    double[] firsts =
        IntStream.range(0, x.length)
            .filter(i -> seen.add(List.of(x[i] + 0.0, y[i])))
            .mapToDouble(i -> x[i])
            .toArray();
    PointPattern pattern = PointPattern.of(Box.of(-200, 200, -200, 200), x, y);
    assertThat(pattern.duplicates()).isEqualTo(x.length - firsts.length).isPositive();
    assertThat(pattern.withoutDuplicates().coordinates(0)).isEqualTo(firsts);
  }
}
