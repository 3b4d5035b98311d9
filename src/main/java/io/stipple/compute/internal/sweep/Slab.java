package io.stipple.compute.internal.sweep;

/**
 * Points on two sides, of which only those on opposite sides pair up. Each has a weight, and its
 * coordinates on the axis that is in hand and on the next.
 */
final class Slab {
  /** Added to a side while two halves are merged, for the points of the upper one. */
  static final byte UPPER_HALF = 2;

  private static final double[] SIDES = {0, 1};

  final int[] points;
  final byte[] sides;
  final double[] weights;
  final double[] own;
  final double[] next;
  int size;

  Slab(int capacity) {
    points = new int[capacity];
    sides = new byte[capacity];
    weights = new double[capacity];
    own = new double[capacity];
    next = new double[capacity];
  }

  void add(int point, int side, double weight, double ownPlace, double nextPlace) {
    set(size++, point, side, weight, ownPlace, nextPlace);
  }

  private void set(int at, int point, int side, double weight, double ownPlace, double nextPlace) {
    points[at] = point;
    sides[at] = (byte) side;
    weights[at] = weight;
    own[at] = ownPlace;
    next[at] = nextPlace;
  }

  /** Puts a range in the order of the next axis, given that its two parts are. */
  void merge(int from, int middle, int to, Slab spare) {
    spare.size = 0;
    int left = from;
    int right = middle;
    while (left < middle) {
      // Arithmetic in place of a branch, which would be mispredicted half the time.
      int takesRight = right < to && next[right] < next[left] ? 1 : 0;
      int at = left + takesRight * (right - left);
      spare.add(points[at], sides[at], weights[at], own[at], next[at]);
      right += takesRight;
      left += 1 - takesRight;
    }
    System.arraycopy(spare.points, 0, points, from, spare.size);
    System.arraycopy(spare.sides, 0, sides, from, spare.size);
    System.arraycopy(spare.weights, 0, weights, from, spare.size);
    System.arraycopy(spare.own, 0, own, from, spare.size);
    System.arraycopy(spare.next, 0, next, from, spare.size);
  }

  /** The same for a few points in any order. */
  void sort(int from, int to) {
    for (int at = from + 1; at < to; at++) {
      int point = points[at];
      int side = sides[at];
      double weight = weights[at];
      double ownPlace = own[at];
      double nextPlace = next[at];
      int slot = at;
      for (; slot > from && next[slot - 1] > nextPlace; slot--) {
        set(
            slot,
            points[slot - 1],
            sides[slot - 1],
            weights[slot - 1],
            own[slot - 1],
            next[slot - 1]);
      }
      set(slot, point, side, weight, ownPlace, nextPlace);
    }
  }

  /**
   * Adds to each point's sum its pairs with the other side, by running sums up and then down.
   *
   * @param decays the kernel between each point and the one before
   * @param below working space
   * @return the sum of those pairs' squares
   */
  double sweep(double[] decays, double[] below, double[] sums) {
    double squares = 0;
    double first = 0;
    double second = 0;
    double firstSquares = 0;
    double secondSquares = 0;
    for (int at = 0; at < size; at++) {
      double decay = decays[at];
      double asSecond = weights[at] * SIDES[sides[at] & 1];
      double asFirst = weights[at] - asSecond;
      first *= decay;
      second *= decay;
      firstSquares *= decay * decay;
      secondSquares *= decay * decay;
      below[at] = asFirst * second + asSecond * first;
      squares += asFirst * asFirst * secondSquares + asSecond * asSecond * firstSquares;
      first += asFirst;
      second += asSecond;
      firstSquares += asFirst * asFirst;
      secondSquares += asSecond * asSecond;
    }
    first = 0;
    second = 0;
    for (int at = size - 1; at >= 0; at--) {
      double asSecond = weights[at] * SIDES[sides[at] & 1];
      double asFirst = weights[at] - asSecond;
      sums[points[at]] += below[at] + asFirst * second + asSecond * first;
      first = (first + asFirst) * decays[at];
      second = (second + asSecond) * decays[at];
    }
    return squares;
  }
}
