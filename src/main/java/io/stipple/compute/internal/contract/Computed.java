package io.stipple.compute.internal.contract;

import io.stipple.compute.Provenance;
import java.util.function.Function;

/** A value, with what computed it. */
public record Computed<T>(T value, Provenance provenance) {
  /** A value derived from this one, with the same provenance. */
  public <U> Computed<U> map(Function<T, U> derive) {
    return new Computed<>(derive.apply(value), provenance);
  }
}
