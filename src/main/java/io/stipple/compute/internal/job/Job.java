package io.stipple.compute.internal.job;

import io.stipple.ProgressListener;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One piece of work on an engine's threads, with progress, cancellation and warnings of its own.
 * Its warnings also reach the job that it is part of, and never any other.
 */
public final class Job {
  private final Workers workers;
  private final @Nullable Job whole;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();

  /** The outermost job, which lasts as long as its engine. */
  public Job(Workers workers) {
    this(workers, null);
  }

  private Job(Workers workers, @Nullable Job whole) {
    this.workers = workers;
    this.whole = whole;
  }

  /** A part of this job, which shares its progress and cancellation. */
  public Job part() {
    return new Job(workers, this);
  }

  /** A part with its own listener, which either signal cancels. */
  public Job part(ProgressListener listener, BooleanSupplier cancelled) {
    return new Job(workers.watchedBy(listener, cancelled), this);
  }

  public Workers workers() {
    return workers;
  }

  public void warn(String message) {
    if (warnings.add(message) && whole != null) {
      whole.warn(message);
    }
  }

  /** Each warning of this job and of its parts, once. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
