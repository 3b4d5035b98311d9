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
  private final double repeats;
  private final boolean alone;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();

  /** The outermost job, which lasts as long as its engine. */
  public Job(Workers workers) {
    this(workers, null, 1, false);
  }

  private Job(Workers workers, @Nullable Job whole, double repeats, boolean alone) {
    this.repeats = repeats;
    this.alone = alone;
    this.workers = workers;
    this.whole = whole;
  }

  /** A part of this job, which shares its progress and cancellation. */
  public Job part() {
    return repeated(1);
  }

  /** A part whose sums will be done about so many times over, counting itself. */
  public Job repeated(double times) {
    return new Job(workers, this, repeats * Math.max(1, times), alone);
  }

  /** A part that is all that its process will do, so that the JIT's time counts against it. */
  public Job wholeProcess() {
    return new Job(workers, this, repeats, true);
  }

  /**
   * How many times the work of one of its sums the outermost job is. Hardware is chosen by that.
   */
  public double repeats() {
    return repeats;
  }

  public boolean isWholeProcess() {
    return alone;
  }

  /** A part with its own listener, which either signal cancels. */
  public Job part(ProgressListener listener, BooleanSupplier cancelled) {
    return on(workers.watchedBy(listener, cancelled));
  }

  /** A part that runs on these workers. */
  public Job on(Workers others) {
    return new Job(others, this, repeats, alone);
  }

  /** The call or command that this is a part of, or this itself. */
  public Job request() {
    return whole == null || whole.whole == null ? this : whole.request();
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
