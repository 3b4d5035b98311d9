package io.stipple.compute.internal.opencl;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The tasks that are listed but not yet run. */
final class PendingTasks {
  static final int TASK_INTS = 8;

  private int[] fields = new int[0];
  private int[] targets = new int[0];
  private double[] costsBefore = new double[1];
  private int size;

  void add(int target, double cost, int[] task) {
    if (size == targets.length) {
      targets = Arrays.copyOf(targets, 2 * size + 16);
      fields = Arrays.copyOf(fields, targets.length * TASK_INTS);
      costsBefore = Arrays.copyOf(costsBefore, targets.length + 1);
    }
    System.arraycopy(task, 0, fields, size * TASK_INTS, task.length);
    targets[size] = target;
    costsBefore[size + 1] = costsBefore[size] + cost;
    size++;
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int target(int task) {
    return targets[task];
  }

  int[] fields(int from, int to) {
    return Arrays.copyOfRange(fields, from * TASK_INTS, to * TASK_INTS);
  }

  double cost(int from, int to) {
    return costsBefore[to] - costsBefore[from];
  }

  /** The end of the longest run of tasks that costs no more than the budget. */
  int endWithin(int from, int limit, double budget) {
    int found = Arrays.binarySearch(costsBefore, from, limit + 1, costsBefore[from] + budget);
    return found >= 0 ? found : -found - 2;
  }

  /** Where each run of tasks with one target starts, counted from {@code from}, then their end. */
  int[] segments(int from, int to) {
    return IntStream.rangeClosed(from, to)
        .filter(task -> task == from || task == to || targets[task] != targets[task - 1])
        .map(task -> task - from)
        .toArray();
  }
}
