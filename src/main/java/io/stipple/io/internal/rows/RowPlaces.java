package io.stipple.io.internal.rows;

import java.io.ByteArrayOutputStream;

/**
 * The line or feature that each point came from, for messages. Only the jumps are stored, seven
 * bits a byte, so an ordinary file needs no memory for this.
 */
final class RowPlaces {
  private final ByteArrayOutputStream jumps = new ByteArrayOutputStream();
  private int lastIndex;
  private long lastPlace;

  /** Points come in order, and their places never go back. */
  void add(int index, long place) {
    if (place - lastPlace != index - lastIndex) {
      write(index - lastIndex);
      write(place - lastPlace);
      lastIndex = index;
      lastPlace = place;
    }
  }

  private void write(long value) {
    long rest = value;
    for (; rest > 0x7F; rest >>>= 7) {
      jumps.write((int) (rest & 0x7F) | 0x80);
    }
    jumps.write((int) rest);
  }

  long place(int index) {
    // The index and the place at the last jump before the point.
    long[] reached = new long[2];
    int which = 0;
    int shift = 0;
    long value = 0;
    for (byte part : jumps.toByteArray()) {
      value |= (part & 0x7FL) << shift;
      shift += 7;
      if (part >= 0) {
        if (which == 0 && reached[0] + value > index) {
          break;
        }
        reached[which] += value;
        which = 1 - which;
        shift = 0;
        value = 0;
      }
    }
    return reached[1] + (index - reached[0]);
  }
}
