package io.stipple.io.internal.rows;

import io.stipple.ProgressListener;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The input options, as they were typed. The reader checks them.
 *
 * @param window {@code --window}; null means {@code bbox}
 * @param pixelSize {@code --pixel-size}, for a window that is a mask
 * @param columns {@code --columns}: names, or positions from 1; empty to find them by name
 * @param group {@code --group}
 * @param where each {@code --where COLUMN=VALUE}
 * @param dropOutside {@code --outside drop}
 * @param dropDuplicates {@code --duplicates drop}
 * @param planar {@code --planar}
 * @param progress hears the share of a file's bytes that has been read; it may throw {@code
 *     CancelledException} to stop the reading, as an interrupt does
 */
public record ReadOptions(
    @Nullable String window,
    double pixelSize,
    List<String> columns,
    @Nullable String group,
    List<String> where,
    boolean dropOutside,
    boolean dropDuplicates,
    boolean planar,
    ProgressListener progress) {

  public ReadOptions {
    columns = List.copyOf(columns);
    where = List.copyOf(where);
  }
}
