package io.stipple.simulate.internal.grid;

/** A set of a grid's cells, each known by a 64-bit hash. */
final class CellSet {
  private final long[] slots;

  CellSet(int capacity) {
    slots = new long[(int) Math.min(Integer.MAX_VALUE - 8, 3L * capacity / 2 + 2)];
  }

  /** Whether the cell was new. */
  boolean add(long cell) {
    int slot = find(cell);
    boolean isNew = slots[slot] == 0;
    slots[slot] = cell | 1;
    return isNew;
  }

  boolean contains(long cell) {
    return slots[find(cell)] != 0;
  }

  private int find(long cell) {
    int slot = (int) (((cell >>> 32) * slots.length) >>> 32);
    while (slots[slot] != 0 && slots[slot] != (cell | 1)) {
      slot = slot + 1 == slots.length ? 0 : slot + 1;
    }
    return slot;
  }
}
