package io.stipple.io.internal.text;

import io.stipple.ProgressListener;
import io.stipple.internal.Interrupts;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reports the share of a file that has been read, and stops when the thread is interrupted. */
public final class MeteredStream extends FilterInputStream {
  private final String task;
  private final long size;
  private final ProgressListener listener;
  private long done;

  MeteredStream(InputStream in, String task, long size, ProgressListener listener) {
    super(in);
    this.task = task;
    this.size = size;
    this.listener = listener;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Interrupts.check();
    int count = in.read(into, offset, length);
    if (count > 0 && size > 0) {
      done += count;
      listener.onProgress(task, Math.min(1, (double) done / size));
    }
    return count;
  }

  /** GZIPInputStream looks for a further member only if this is positive; a slow pipe says 0. */
  @Override
  public int available() {
    return 1;
  }
}
