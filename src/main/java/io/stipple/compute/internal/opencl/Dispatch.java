package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;
import io.stipple.CancelledException;
import io.stipple.compute.internal.job.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleConsumer;

/** Streams one job's tasks through the devices, a round at a time, and adds up what comes back. */
final class Dispatch {
  private static final int MAX_TASKS = 1 << 14;
  private static final long MAX_PARTIAL_BYTES = 1 << 25;

  /** With several devices, a short first round measures how to share out the rest. */
  private static final int TRIAL_TASKS_PER_UNIT = 8;

  private final DeviceJob<?> job;
  private final List<DeviceRun> runs = new ArrayList<>();
  private final Workers workers;
  private final DoubleConsumer progress;
  private final double[][] totals;
  private final PendingTasks round = new PendingTasks();
  private final DoubleAdder done = new DoubleAdder();
  private final int fullRound;
  private int roundSize;
  private double allCosts;
  private volatile boolean abandoned;

  private Dispatch(
      DeviceJob<?> job, List<Device> devices, Workers workers, DoubleConsumer progress) {
    this.job = job;
    this.workers = workers;
    this.progress = progress;
    totals = new double[job.targets()][job.columns()];
    List<Object> inputs = job.arguments();
    long room = MAX_PARTIAL_BYTES;
    int units = 0;
    for (Device device : devices) {
      runs.add(new DeviceRun(device, job, inputs));
      room = Math.min(room, device.info().maxBufferBytes());
      units += device.info().computeUnits();
    }
    fullRound = (int) Math.max(1, Math.min(MAX_TASKS, room / (2L * Double.BYTES * job.columns())));
    roundSize = devices.size() == 1 ? fullRound : Math.min(fullRound, TRIAL_TASKS_PER_UNIT * units);
  }

  static <T> List<T> run(
      DeviceJob<T> job, List<Device> devices, Workers workers, DoubleConsumer progress) {
    Dispatch dispatch = new Dispatch(job, devices, workers, progress);
    job.listTasks((target, cost, fields) -> dispatch.allCosts += cost);
    job.listTasks(dispatch::add);
    dispatch.flush();
    dispatch.runs.forEach(DeviceRun::readCounters);
    return job.answers(dispatch.totals);
  }

  private void add(int target, double cost, int... fields) {
    round.add(target, cost, fields);
    if (round.size() == roundSize) {
      flush();
      roundSize = fullRound;
    }
  }

  /** This thread drives the first device, and only it reports progress or sees an interrupt. */
  private void flush() {
    int[] cuts = shares();
    List<CompletableFuture<Object>> others = new ArrayList<>();
    try {
      for (int k = 1; k < runs.size(); k++) {
        int device = k;
        others.add(
            CompletableFuture.supplyAsync(() -> runShare(device, cuts), Dispatch::onNewThread));
      }
      collect(runShare(0, cuts), cuts[0], cuts[1]);
      for (int k = 1; k < runs.size(); k++) {
        collect(await(others.get(k - 1)), cuts[k], cuts[k + 1]);
      }
    } catch (RuntimeException | Error e) {
      abandoned = true;
      // The devices must be idle before anyone else may use them.
      others.forEach(other -> other.exceptionally(ignored -> e).join());
      throw e;
    }
    round.clear();
  }

  private static void onNewThread(Runnable work) {
    Thread thread = new Thread(work, "stipple-device");
    thread.setDaemon(true);
    thread.start();
  }

  private Object await(CompletableFuture<Object> share) {
    while (true) {
      try {
        return share.get(20, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        workers.checkCancelled();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancelledException();
      } catch (ExecutionException e) {
        throw e.getCause() instanceof BackendException failure
            ? failure
            : new IllegalStateException(e.getCause());
      }
    }
  }

  /** Each device's first task, in proportion to its speed, and then the round's end. */
  private int[] shares() {
    double[] speeds = runs.stream().mapToDouble(DeviceRun::speed).toArray();
    if (!Double.isFinite(Arrays.stream(speeds).sum())) {
      Arrays.fill(speeds, 1);
    }
    double perSpeed = round.cost(0, round.size()) / Arrays.stream(speeds).sum();
    int[] cuts = new int[runs.size() + 1];
    for (int k = 1; k < runs.size(); k++) {
      cuts[k] = round.endWithin(cuts[k - 1], round.size(), perSpeed * speeds[k - 1]);
    }
    cuts[runs.size()] = round.size();
    return cuts;
  }

  private Object runShare(int device, int[] cuts) {
    if (cuts[device] == cuts[device + 1]) {
      return job.reals().array(0);
    }
    return runs.get(device)
        .run(
            round,
            cuts[device],
            cuts[device + 1],
            cost -> {
              done.add(cost);
              if (abandoned) {
                throw new CancelledException();
              }
              if (device == 0) {
                workers.checkCancelled();
                progress.accept(done.sum() / allCosts);
              }
            });
  }

  private void collect(Object sums, int from, int to) {
    int[] starts = round.segments(from, to);
    int at = 0;
    for (int segment = 0; segment < starts.length - 1; segment++) {
      double[] total = totals[round.target(from + starts[segment])];
      for (int column = 0; column < total.length; column++, at += 2) {
        total[column] += Reals.get(sums, at) + Reals.get(sums, at + 1);
      }
    }
  }
}
