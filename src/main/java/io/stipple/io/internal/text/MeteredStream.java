package io.stipple.io.internal.text;

import io.stipple.ProgressListener;
import io.stipple.internal.Interrupts;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Reports the share of a file that has been read, and stops when the thread is interrupted. */
final class MeteredStream extends FilterInputStream {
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
    done += Math.max(0, count);
    if (count > 0 && size > 0) {
      listener.onProgress(task, Math.min(1, (double) done / size));
    }
    return count;
  }

  long done() {
    return done;
  }
}
