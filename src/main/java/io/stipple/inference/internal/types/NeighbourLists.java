package io.stipple.inference.internal.types;

import io.stipple.compute.internal.bins.NeighbourSearch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Each place's neighbours, found when first wanted, and kept while there is room. */
final class NeighbourLists {
  private static final int LIST_OVERHEAD = 24;

  private final NeighbourSearch search;
  private final AtomicReferenceArray<int @Nullable []> kept;
  private final AtomicLong room =
      new AtomicLong(Math.min(1L << 29, Runtime.getRuntime().maxMemory() / 8));

  NeighbourLists(NeighbourSearch search, int places) {
    this.search = search;
    kept = new AtomicReferenceArray<>(places);
  }

  int radii() {
    return search.radii();
  }

  /** As {@link NeighbourSearch#of}. */
  int[] of(int place) {
    int[] list = kept.get(place);
    if (list == null) {
      list = search.of(place);
      if (room.get() > 0) {
        room.addAndGet(-LIST_OVERHEAD - (long) Integer.BYTES * list.length);
        kept.set(place, list);
      }
    }
    return list;
  }
}
