package io.stipple.compute.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BucketSortTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 25, 999})
  void sortsBellsTiesOutliersAndInfinities(int n) {
    SplittableRandom random = new SplittableRandom(n);
    List<DoubleSupplier> columns =
        List.of(
            random::nextGaussian,
            () -> 3,
            () -> random.nextInt(4),
            () -> Math.exp(30 * random.nextGaussian()),
            () -> Double.MIN_VALUE * random.nextInt(50),
            () -> random.nextBoolean() ? Double.POSITIVE_INFINITY : 1,
            () -> random.nextInt(9) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble());
    for (DoubleSupplier column : columns) {
      double[] values = DoubleStream.generate(column).limit(n).toArray();
      int[] order = BucketSort.order(values);
      assertThat(order).hasSize(n).doesNotHaveDuplicates();
      assertThat(Arrays.stream(order).mapToDouble(i -> values[i]).toArray()).isSorted();
    }
  }
}
