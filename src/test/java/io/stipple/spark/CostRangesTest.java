package io.stipple.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CostRangesTest {
  private static final int TASKS = 16;

  private static Map<Integer, Long> pointsByTask(Map<String, Long> sizes) {
    Map<String, Integer> tasks = CostRanges.assign(sizes, TASKS, false);
    assertThat(tasks.keySet()).isEqualTo(sizes.keySet());
    return sizes.keySet().stream()
        .collect(Collectors.groupingBy(tasks::get, Collectors.summingLong(sizes::get)));
  }

  /** Sizes that fall as those of genes do. Equal numbers of groups would give one task 63%. */
  @Test
  void noTaskHasTwiceItsShareOfUnevenGroups() {
    Map<String, Long> sizes = new TreeMap<>();
    IntStream.range(0, 2000).forEach(rank -> sizes.put("g" + rank, 10_000_000L / (rank + 5)));
    long all = sizes.values().stream().mapToLong(n -> n).sum();
    assertThat(pointsByTask(sizes).values())
        .hasSize(TASKS)
        .allMatch(points -> points < 2 * all / TASKS);
  }

  @Test
  void equalGroupsAreDealtEvenly() {
    Map<String, Long> sizes = new TreeMap<>();
    IntStream.range(0, 10 * TASKS).forEach(rank -> sizes.put("g" + rank, 100L));
    assertThat(pointsByTask(sizes).values()).hasSize(TASKS).containsOnly(1000L);
  }
}
