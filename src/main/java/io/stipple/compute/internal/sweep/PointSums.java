package io.stipple.compute.internal.sweep;

import io.stipple.compute.Algorithm;
import io.stipple.compute.internal.job.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * At each point i, Σ_j Π_a exp(−|u_ia − u_ja| / r), with j = i included.
 *
 * <p>The fast way halves the points on one axis, again and again. Across a cut that axis's factor
 * splits into one weight a point, so what remains is the same problem on the later axes, among
 * points of opposite sides. On the last axis it is a running sum each way.
 */
public final class PointSums {
  /** Points this many scales from a cut add under 1e-21 to any sum beyond it. */
  private static final double REACH = 50;

  private static final int DIRECT_LIMIT = 8;
  private static final int POINTS_PER_TASK = 1 << 14;
  private static final int ROWS_PER_TASK = 64;

  private final double[][] unit;
  private final double rate;
  private final double[] sums;

  private PointSums(double[][] unit, double scale) {
    this.unit = unit;
    rate = 1 / scale;
    sums = new double[unit[0].length];
    Arrays.fill(sums, 1);
  }

  /** The sums, for points of the unit cube in ascending order of their first coordinate. */
  public static double[] of(double[][] unit, double scale, Algorithm algorithm, Workers workers) {
    PointSums all = new PointSums(unit, scale);
    if (algorithm == Algorithm.FAST) {
      all.addByHalving(workers);
    } else {
      all.addDirectly(workers);
    }
    return all.sums;
  }

  private void addDirectly(Workers workers) {
    int n = sums.length;
    workers.forEach(
        (n + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        task -> {
          for (int i = task * ROWS_PER_TASK; i < Math.min(n, (task + 1) * ROWS_PER_TASK); i++) {
            workers.checkCancelled();
            for (int j = 0; j < n; j++) {
              sums[i] += j == i ? 0 : kernel(0, i, j);
            }
          }
        });
  }

  /** The kernel's factors from one axis on. */
  private double kernel(int firstAxis, int i, int j) {
    double distance = 0;
    for (int axis = firstAxis; axis < unit.length; axis++) {
      distance += Math.abs(unit[axis][i] - unit[axis][j]);
    }
    return Math.exp(-rate * distance);
  }

  /** The halves of one level share no point, so they are worked on together. */
  private void addByHalving(Workers workers) {
    int n = sums.length;
    Slab all = new Slab(0, n);
    for (int i = 0; i < n; i++) {
      all.add(i, 0, 1);
    }
    if (unit.length == 1) {
      sweep(all);
      return;
    }
    workers.forEach(
        (n - 1) / POINTS_PER_TASK + 1,
        task -> {
          int from = task * POINTS_PER_TASK;
          int size = Math.min(POINTS_PER_TASK, n - from);
          halve(all, from, from + size, new Room(0, size));
        });
    for (long half = POINTS_PER_TASK; half < n; half *= 2) {
      long width = half;
      workers.forEach(
          (int) ((n - width - 1) / (2 * width) + 1),
          task -> {
            int from = (int) (2 * width * task);
            int middle = (int) (from + width);
            int to = (int) Math.min(n, middle + width);
            join(all, from, middle, to, unit[0][middle], new Room(0, to - from));
          });
    }
  }

  /** Adds the pairs of a range in the order of the slab's axis, and leaves it in the next one's. */
  private void halve(Slab slab, int from, int to, Room room) {
    if (to - from <= DIRECT_LIMIT) {
      pairUp(slab, from, to);
      slab.sort(unit[slab.axis + 1], from, to);
      return;
    }
    int middle = from + (to - from) / 2;
    double cut = unit[slab.axis][slab.points[middle]];
    halve(slab, from, middle, room);
    halve(slab, middle, to, room);
    join(slab, from, middle, to, cut, room);
  }

  private void pairUp(Slab slab, int from, int to) {
    for (int a = from; a < to; a++) {
      for (int b = a + 1; b < to; b++) {
        if (slab.sides[b] == slab.opposite(a)) {
          double value =
              slab.weights[a] * slab.weights[b] * kernel(slab.axis, slab.points[a], slab.points[b]);
          sums[slab.points[a]] += value;
          sums[slab.points[b]] += value;
        }
      }
    }
  }

  /** Merges two halves by the next axis, and adds the pairs across the cut between them. */
  private void join(Slab slab, int from, int middle, int to, double cut, Room room) {
    double[] own = unit[slab.axis];
    double[] next = unit[slab.axis + 1];
    Slab merged = room.merged.emptied();
    Slab near = room.near.emptied();
    for (int left = from, right = middle; left < middle || right < to; ) {
      boolean isLeft =
          right == to || (left < middle && next[slab.points[left]] <= next[slab.points[right]]);
      int at = isLeft ? left++ : right++;
      int point = slab.points[at];
      merged.add(point, slab.sides[at], slab.weights[at]);
      double gap = rate * Math.abs(own[point] - cut);
      if (gap < REACH) {
        near.add(point, 2 * slab.sides[at] + (isLeft ? 0 : 1), slab.weights[at] * Math.exp(-gap));
      }
    }
    merged.copyTo(slab, from);
    if (room.deeper == null) {
      sweep(near);
    } else {
      halve(near, 0, near.size, room.deeper);
    }
  }

  /** The last axis: one running sum for each combination of sides, up the axis and then down. */
  private void sweep(Slab slab) {
    double[] last = unit[slab.axis];
    double[] decays = slab.decays();
    for (int at = 1; at < slab.size; at++) {
      double gap = rate * (last[slab.points[at]] - last[slab.points[at - 1]]);
      decays[at] = gap < REACH ? Math.exp(-gap) : 0;
    }
    double[] running = new double[1 << slab.axis];
    for (int at = 0; at < slab.size; at++) {
      pass(slab, at, decays[at], running);
    }
    Arrays.fill(running, 0);
    for (int at = slab.size - 1; at >= 0; at--) {
      pass(slab, at, decays[at + 1], running);
    }
  }

  private void pass(Slab slab, int at, double decay, double[] running) {
    for (int sides = 0; sides < running.length; sides++) {
      running[sides] *= decay;
    }
    sums[slab.points[at]] += slab.weights[at] * running[slab.opposite(at)];
    running[slab.sides[at]] += slab.weights[at];
  }

  /** Working space for halving some points on one axis. */
  private final class Room {
    private final Slab merged;
    private final Slab near;
    private final @Nullable Room deeper;

    Room(int axis, int capacity) {
      merged = new Slab(axis, capacity);
      near = new Slab(axis + 1, capacity);
      deeper = axis + 2 < unit.length ? new Room(axis + 1, capacity) : null;
    }
  }

  /** Points with, for the cuts on the axes before one, a bit for each side and their weight. */
  private static final class Slab {
    private final int axis;
    private final int[] points;
    private final byte[] sides;
    private final double[] weights;
    private double[] decays = {};
    private int size;

    Slab(int axis, int capacity) {
      this.axis = axis;
      points = new int[capacity];
      sides = new byte[capacity];
      weights = new double[capacity];
    }

    Slab emptied() {
      size = 0;
      return this;
    }

    void add(int point, int side, double weight) {
      set(size++, point, side, weight);
    }

    private void set(int at, int point, int side, double weight) {
      points[at] = point;
      sides[at] = (byte) side;
      weights[at] = weight;
    }

    /** The sides of the points that pair with this one. */
    int opposite(int at) {
      return sides[at] ^ ((1 << axis) - 1);
    }

    /** Room for the kernel between each point and the one before, and one more. */
    double[] decays() {
      if (decays.length <= size) {
        decays = new double[2 * size + 1];
      }
      return decays;
    }

    void copyTo(Slab other, int at) {
      System.arraycopy(points, 0, other.points, at, size);
      System.arraycopy(sides, 0, other.sides, at, size);
      System.arraycopy(weights, 0, other.weights, at, size);
    }

    /** Sorts a few points, by insertion. */
    void sort(double[] keys, int from, int to) {
      for (int at = from + 1; at < to; at++) {
        int point = points[at];
        int side = sides[at];
        double weight = weights[at];
        int slot = at;
        for (; slot > from && keys[points[slot - 1]] > keys[point]; slot--) {
          set(slot, points[slot - 1], sides[slot - 1], weights[slot - 1]);
        }
        set(slot, point, side, weight);
      }
    }
  }
}
