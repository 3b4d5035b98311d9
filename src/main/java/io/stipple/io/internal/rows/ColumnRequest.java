package io.stipple.io.internal.rows;

import java.util.List;

/**
 * The options that say where a file's coordinates are, and what they mean.
 *
 * @param names {@code --columns}: names, or positions from 1; empty to find them by name
 * @param planar {@code --planar}
 */
public record ColumnRequest(List<String> names, boolean planar) {
  public static final ColumnRequest DETECTED = new ColumnRequest(List.of(), false);

  public ColumnRequest {
    names = List.copyOf(names);
  }
}
