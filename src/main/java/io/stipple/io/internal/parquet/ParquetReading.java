package io.stipple.io.internal.parquet;

import io.stipple.io.internal.rows.ColumnRequest;
import io.stipple.io.internal.rows.Counted;
import io.stipple.io.internal.rows.FileReading;
import io.stipple.io.internal.rows.RawPoints;
import io.stipple.io.internal.text.Damage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** The way in to this package, which is loaded by name. */
public final class ParquetReading implements FileReading {
  @Override
  public void read(Path file, ColumnRequest request, RawPoints points, DoubleConsumer progress) {
    points.count(Counted.ROWS);
    try (ParquetPoints reader = new ParquetPoints(new ParquetFile(file), points)) {
      reader.readRows(request, progress);
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw Damage.explain("Parquet file", e);
    }
  }
}
