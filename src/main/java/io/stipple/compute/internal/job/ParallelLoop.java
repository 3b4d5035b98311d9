package io.stipple.compute.internal.job;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Tasks that any number of threads take in order. The first failure ends them all. */
final class ParallelLoop {
  private final Thread caller = Thread.currentThread();
  private final int count;
  private final IntConsumer task;
  private final AtomicInteger next = new AtomicInteger();
  private final CountDownLatch unfinished;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean interrupted;

  ParallelLoop(int count, IntConsumer task) {
    this.count = count;
    this.task = task;
    unfinished = new CountDownLatch(count);
  }

  boolean shouldStop() {
    return interrupted || caller.isInterrupted() || failure.get() != null;
  }

  /** Takes tasks until none is left, and tells {@code onDone} how many have finished. */
  void work(IntConsumer onDone) {
    for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
      try {
        if (failure.get() == null) {
          task.accept(i);
          onDone.accept(count - (int) unfinished.getCount() + 1);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        unfinished.countDown();
      }
    }
  }

  /**
   * Returns only when no task is running, even on an interrupt, since tasks write to shared arrays.
   */
  void await() {
    while (unfinished.getCount() > 0) {
      try {
        unfinished.await();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      caller.interrupt();
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
