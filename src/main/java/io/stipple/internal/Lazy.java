package io.stipple.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed on first use. Threads may share one. */
public final class Lazy<V> implements Supplier<V> {
  private final Supplier<V> compute;
  private volatile @Nullable V value;

  public Lazy(Supplier<V> compute) {
    this.compute = compute;
  }

  @Override
  public V get() {
    V known = value;
    return known != null ? known : computeOnce();
  }

  private synchronized V computeOnce() {
    V known = value;
    if (known == null) {
      known = compute.get();
      value = known;
    }
    return known;
  }
}
